import type { Field } from '../fields.ts';
import { fold } from '../fold.ts';
import { plainText } from '../plain-text.ts';
import { isDateOnly } from '../time.ts';
import { isMoney, type MaybeValue } from '../values.ts';

// How a stored value is read for filters, sorts and reports. Null is empty, and so is a value
// that does not fit its field's type, except that a text field can read anything as text.

export function comparableText(field: Field | undefined, value: MaybeValue): string | null {
  return fold(plainText(field, value)) || null;
}

export function comparableNumber(value: MaybeValue): number | null {
  const number = isMoney(value) ? value.amount : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : null;
}

export function comparableCurrency(field: Field, value: MaybeValue): string | null {
  if (comparableNumber(value) === null) return null;
  return ((isMoney(value) && value.currency) || (field.currency ?? '')).toUpperCase();
}

export interface Moment {
  /** For a date without a time, its midnight in UTC. */
  readonly ms: number;
  readonly dateOnly: boolean;
}

/** Platforms write the years 1 and 9999 for "never", and no period can be drawn around those. */
const STORED_TIME = /^(?!000[01]|9999)\d{4}-\d{2}-\d{2}(T.+Z)?$/;

export function comparableTime(value: MaybeValue): Moment | null {
  if (typeof value !== 'string' || !STORED_TIME.test(value)) return null;
  const ms = Date.parse(value);
  return Number.isNaN(ms) ? null : { ms, dateOnly: isDateOnly(value) };
}
