import { DAY } from '../clock.ts';
import { COMPARE, type Comparable } from '../compare.ts';
import { fold } from '../fold.ts';
import type { Expression, Operation, Scalar } from './expression.ts';

/** Fields may build on each other, so without a cap text could double at every step. */
const MAX_TEXT = 2000;

export function asNumber(value: Scalar | undefined): number | null {
  if (typeof value === 'number') return Number.isFinite(value) ? value : null;
  const isNumeric = typeof value === 'string' && /^\s*[+-]?(\d+(\.\d*)?|\.\d+)\s*$/.test(value);
  return isNumeric ? asNumber(Number(value)) : null;
}

export function asText(value: Scalar | undefined): string {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  return String(value ?? '').slice(0, MAX_TEXT);
}

/** Drops the binary noise of sums like 0.1 + 0.2. */
function tidy(number: number): number | null {
  return Number.isFinite(number) ? Number(number.toPrecision(15)) + 0 : null;
}

export function rounded(number: number, digits: number): number | null {
  const scale = 10 ** Math.trunc(digits);
  return tidy((Math.sign(number) * Math.round(tidy(Math.abs(number) * scale) ?? NaN)) / scale);
}

function isBlank(value: Scalar | undefined): boolean {
  return (value ?? '') === '';
}

/** As numbers if both are numeric, and else as text. A blank equals only another blank. */
function comparable(a: Scalar, b: Scalar): [Comparable, Comparable] {
  if (isBlank(a) || isBlank(b)) return [isBlank(a) ? '' : null, isBlank(b) ? '' : null];
  const [x, y] = [asNumber(a), asNumber(b)];
  const isNumeric = (x !== null && y !== null) || typeof a === 'number' || typeof b === 'number';
  return isNumeric ? [x, y] : [fold(asText(a)), fold(asText(b))];
}

function dayNumber(value: Scalar): number {
  return Date.parse(/^\d{4}-\d\d-\d\d/.exec(asText(value))?.[0] ?? '') / DAY;
}

function operate(operation: Operation, values: readonly Scalar[]): Scalar {
  const [a = null, b = null, c = null] = values;
  const [x, y] = [asNumber(a) ?? NaN, asNumber(b) ?? NaN];
  switch (operation) {
    case '+':
      return tidy(x + y);
    case '-':
      return tidy(x - y);
    case '*':
      return tidy(x * y);
    case '/':
      return tidy(x / y);
    case '&':
      return asText(asText(a) + asText(b));
    case '=':
      return COMPARE.is(...comparable(a, b));
    case '!=':
      return !COMPARE.is(...comparable(a, b));
    case '<':
      return COMPARE.lt(...comparable(a, b));
    case '<=':
      return COMPARE.lte(...comparable(a, b));
    case '>':
      return COMPARE.gt(...comparable(a, b));
    case '>=':
      return COMPARE.gte(...comparable(a, b));
    case 'and':
      return values.every(Boolean);
    case 'or':
      return values.some(Boolean);
    case 'not':
      return !a;
    case 'if':
      return a ? b : c;
    case 'first':
      return values.find((value) => !isBlank(value)) ?? null;
    case 'empty':
      return isBlank(a);
    case 'round':
      return rounded(x, asNumber(b) ?? 0);
    case 'abs':
      return tidy(Math.abs(x));
    case 'min':
    case 'max':
      return tidy(Math[operation](...values.flatMap((value) => asNumber(value) ?? [])));
    case 'upper':
      return asText(a).toUpperCase();
    case 'lower':
      return asText(a).toLowerCase();
    case 'contains':
      return COMPARE.contains(fold(String(a ?? '')), fold(asText(b)));
    case 'days':
      return tidy(dayNumber(b) - dayNumber(a));
  }
}

/** It never throws: what has no answer, like a division by zero, is empty. */
export function evaluate(expression: Expression, read: (fieldId: string) => Scalar): Scalar {
  if ('value' in expression) return expression.value;
  if ('field' in expression) return read(expression.field);
  return operate(
    expression.operation,
    expression.of.map((part) => evaluate(part, read)),
  );
}
