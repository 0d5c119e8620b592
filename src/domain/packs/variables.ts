import { fold } from '../fold.ts';
import { entriesOf, type Customising, type Pack } from './format.ts';
import { isPlainObject, mergeLayers } from './merge.ts';

export type Variables = Readonly<Record<string, string>>;

const VARIABLE = /\$\{([^{}]*)\}/g;

export function variablesIn(text: string): string[] {
  return [...text.matchAll(VARIABLE)].map(([, name = '']) => name);
}

export function valueOf(variables: Variables, name: string): string {
  return (Object.hasOwn(variables, name) ? variables[name] : undefined) ?? '';
}

export function defaultVariables({ variables }: Pack): Variables {
  return Object.fromEntries(entriesOf(variables).map(([name, each]) => [name, each.default ?? '']));
}

/** A variable is one value in the filter, whatever it holds. */
export function filledRlx(rlx: string, variables: Variables): string {
  const escaped = (name: string): string => valueOf(variables, name).replace(/["\\]/g, '\\$&');
  return rlx.replace(/"(?:[^"\\]|\\.)*"|\$\{(\w+)\}/g, (found, name: string | undefined) => {
    if (name === undefined) return found.replace(VARIABLE, (_, inner: string) => escaped(inner));
    return /^-?\d+(\.\d+)?$/.test(escaped(name)) ? escaped(name) : `"${escaped(name)}"`;
  });
}

function filled(value: unknown, variables: Variables, key = '', parentKey = ''): unknown {
  if (Array.isArray(value)) return value.map((item) => filled(item, variables));
  if (isPlainObject(value)) {
    const entries = Object.entries(value);
    return Object.fromEntries(entries.map(([k, item]) => [k, filled(item, variables, k, key)]));
  }
  // Under `set` the keys are fields' names. An expression reads its variables as it is parsed.
  const role = parentKey === 'set' ? '' : key;
  if (typeof value !== 'string' || role === 'calculate') return value;
  if (role === 'where' || role === 'precondition') return filledRlx(value, variables);
  return value.replace(VARIABLE, (_, name: string) => valueOf(variables, name));
}

/** The pack with the mutations that apply, and with `${name}` filled in. */
export function customisingFor(pack: Pack, variables: Variables): Customising {
  const mutations = entriesOf(pack.mutations).flatMap(([, { when, ...changes }]) => {
    const equals = (text: string): boolean =>
      fold(valueOf(variables, when.variable)).trim() === fold(text).trim();
    const applies = when.is === undefined ? !equals(when.isNot ?? '') : equals(when.is);
    return applies ? [changes] : [];
  });
  const { fields, actions, layouts, lists } = pack;
  const merged = mergeLayers<Customising>({ fields, actions, layouts, lists }, ...mutations);
  return filled(merged, variables) as Customising;
}
