import { readSwitch } from '../connections.ts';
import { counted } from '../wording.ts';
import type { Declaration, FieldLists, Filters, SettingValue } from './declaration.ts';

/** A value as a screen words it. */
export function wordsFor({ type }: Declaration, value: SettingValue): string {
  if (type.is === 'number' && type.wording && typeof value === 'number') {
    const { unit, pattern, zero } = type.wording;
    if (value === 0 && zero) return zero;
    return pattern.replace('#', counted(value, unit)).replace(/^(Every|Last) 1 /, '$1 ');
  }
  if (type.is === 'secret') return value === true ? 'Set' : 'Not set';
  return textOf(value);
}

export function textOf(value: SettingValue): string {
  if (typeof value !== 'object') return String(value);
  if (Array.isArray(value)) return value.join(', ');
  return Object.entries(value as Filters | FieldLists)
    .map(([name, each]: [string, SettingValue]) => `${name}: ${textOf(each)}`)
    .join('; ');
}

/** Reads what someone typed. Text that does not fit stays as it is, for the engine to refuse. */
export function typedValue({ type }: Declaration, text: string): unknown {
  const trimmed = text.trim();
  switch (type.is) {
    case 'switch':
      return (trimmed === '' ? undefined : readSwitch(trimmed)) ?? text;
    case 'number':
      return /^\d+$/.test(trimmed) ? Number(trimmed) : text;
    case 'choice':
      return trimmed.toLowerCase();
    case 'collections':
    case 'fields':
      return trimmed.split(/\s*,\s*/).filter(Boolean);
    case 'text':
    case 'filters':
    case 'secret':
      return text;
  }
}
