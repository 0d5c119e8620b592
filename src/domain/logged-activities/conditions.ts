import { COMPARE, type Comparable, type CompareTest } from '../compare.ts';
import type { Field } from '../fields.ts';
import { plainText } from '../plain-text.ts';
import { comparableNumber } from '../query/comparable.ts';
import { dayOf, isDateOnly, parseWhen } from '../time.ts';
import { isEmpty, refsOf, type MaybeValue } from '../values.ts';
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
  const asText = (name: CompareTest): boolean => COMPARE[name](text, first.toLowerCase());
  const inOrder = (name: CompareTest, operand = first): boolean =>
    COMPARE[name](...comparable(field, value, operand, zone));
  switch (test) {
    case 'blank':
      return typeof value === 'string' ? text === '' : isEmpty(value);
    case 'equals':
      if (field.type === 'boolean') return String(value === true) === first;
      return isOrdered(field) ? inOrder('is') : asText('is');
    case 'contains':
      return asText('contains');
    case 'starts':
      return asText('startsWith');
    case 'ends':
      return asText('endsWith');
    case 'below':
      return inOrder('lt');
    case 'at-most':
      return inOrder('lte');
    case 'above':
      return inOrder('gt');
    case 'at-least':
      return inOrder('gte');
    case 'between':
      return inOrder('gte') && inOrder('lte', second);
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

/** Both sides as numbers. Times are cut to their days if either side has no time. */
function comparable(
  field: Field,
  value: MaybeValue,
  operand: string,
  zone: string,
): [Comparable, Comparable] {
  if (field.type !== 'date' && field.type !== 'datetime') {
    return [comparableNumber(value), operand.trim() ? Number(operand) : null];
  }
  const [mine, other] = [readWhen(value, zone), readWhen(operand, zone)];
  if (mine === null || other === null) return [null, null];
  return isDateOnly(mine) || isDateOnly(other)
    ? [Date.parse(dayOf(mine, zone)), Date.parse(dayOf(other, zone))]
    : [Date.parse(mine), Date.parse(other)];
}

function readWhen(value: MaybeValue, zone: string): string | null {
  if (typeof value !== 'string') return null;
  try {
    return parseWhen(value.replace(/-(\d)(?=-|T|$)/g, '-0$1'), zone).value;
  } catch {
    return null;
  }
}
