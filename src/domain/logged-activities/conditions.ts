import type { Field } from '../fields.ts';
import { plainText } from '../plain-text.ts';
import { dayOf, isDateOnly, parseWhen } from '../time.ts';
import { isEmpty, isMoney, refsOf, type MaybeValue } from '../values.ts';
import type { ShowCondition } from './form.ts';

export interface Viewer {
  readonly zone: string;
  readonly personId: string | null;
}

export function holds(
  condition: ShowCondition,
  field: Field,
  value: MaybeValue,
  viewer: Viewer,
): boolean {
  return passes(condition, field, value, viewer) !== (condition.negated === true);
}

function passes(
  { test, operands }: ShowCondition,
  field: Field,
  value: MaybeValue,
  { zone, personId }: Viewer,
): boolean {
  const [first = '', second = ''] = operands;
  const text = plainText(field, value).trim().toLowerCase();
  const has = (id: string | null): boolean => refsOf(value).some((ref) => ref.id === id);
  const against = (operand: string): number => compare(field, value, operand, zone);
  switch (test) {
    case 'blank':
      return typeof value === 'string' ? text === '' : isEmpty(value);
    case 'equals':
      if (field.type === 'boolean') return String(value === true) === first;
      return isOrdered(field) ? against(first) === 0 : text === first.toLowerCase();
    case 'contains':
      return text.includes(first.toLowerCase());
    case 'starts':
      return text.startsWith(first.toLowerCase());
    case 'ends':
      return text.endsWith(first.toLowerCase());
    case 'below':
      return against(first) < 0;
    case 'at-most':
      return against(first) <= 0;
    case 'above':
      return against(first) > 0;
    case 'at-least':
      return against(first) >= 0;
    case 'between':
      return against(first) >= 0 && against(second) <= 0;
    case 'month': {
      const when = readWhen(value, zone);
      return when !== null && Number(dayOf(when, zone).slice(5, 7)) === Number(first);
    }
    case 'has-any':
      return operands.some(has);
    case 'has-all':
      return operands.every(has);
    case 'is-me':
      return has(personId);
  }
}

function isOrdered({ type }: Field): boolean {
  return ['number', 'integer', 'money', 'date', 'datetime'].includes(type);
}

/** NaN, which fails every comparison, when either side is empty or unreadable. */
function compare(field: Field, value: MaybeValue, operand: string, zone: string): number {
  if (field.type !== 'date' && field.type !== 'datetime') {
    const amount = isMoney(value) ? value.amount : value;
    return typeof amount === 'number' && operand.trim() ? amount - Number(operand) : NaN;
  }
  const [mine, other] = [readWhen(value, zone), readWhen(operand, zone)];
  if (mine === null || other === null) return NaN;
  return isDateOnly(mine) || isDateOnly(other)
    ? Date.parse(dayOf(mine, zone)) - Date.parse(dayOf(other, zone))
    : Date.parse(mine) - Date.parse(other);
}

function readWhen(value: MaybeValue, zone: string): string | null {
  if (typeof value !== 'string') return null;
  try {
    return parseWhen(value.replace(/-(\d)(?=-|T|$)/g, '-0$1'), zone).value;
  } catch {
    return null;
  }
}
