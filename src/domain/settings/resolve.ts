import { invalidInput, type SatchelError } from '../errors.ts';
import { schemaOf, type Declaration, type Level, type SettingValue } from './declaration.ts';

/** Values by key. They are unchecked, since another version may have stored them. */
export type Layer = Readonly<Record<string, unknown>>;

/** Strongest first. */
const PRECEDENCE = ['locked', 'personalHere', 'personal', 'workspace', 'system'] as const;

/** `personal` is for all connections, and `personalHere` for one. */
export type Layers = Partial<Readonly<Record<(typeof PRECEDENCE)[number], Layer>>>;

export interface Resolved {
  readonly value: SettingValue;
  readonly level: Level | 'default';
  readonly locked: boolean;
  /** It is a personal value for every connection, not just the one asked about. */
  readonly forAll: boolean;
}

const LEVEL_OF: Readonly<Record<keyof Layers, Level>> = {
  locked: 'system',
  personalHere: 'personal',
  personal: 'personal',
  workspace: 'workspace',
  system: 'system',
};

export function resolve(declared: Declaration, layers: Layers): Resolved {
  for (const name of PRECEDENCE) {
    const level = LEVEL_OF[name];
    const stored = layers[name]?.[declared.key];
    if (stored === undefined || !declared.levels.includes(level)) continue;
    const { data: value } = schemaOf(declared.type).safeParse(stored);
    if (value !== undefined)
      return { value, level, locked: name === 'locked', forAll: name === 'personal' };
  }
  return { value: declared.default, level: 'default', locked: false, forAll: false };
}

export function lockedError({ label, key }: Declaration): SatchelError {
  return invalidInput(`${label} (${key}) is locked by your administrator.`);
}

export function originOf({ level, locked, forAll }: Resolved): string {
  if (locked) return 'Locked by your administrator';
  if (level === 'personal') return forAll ? 'Personal' : 'Personal, this connection';
  return { default: 'Default', system: 'System', workspace: 'Workspace' }[level];
}
