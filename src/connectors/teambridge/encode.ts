import { fieldById, type Collection } from '../../domain/collections.ts';
import type { Field } from '../../domain/fields.ts';
import { internationalNumber, phoneAdvice } from '../../domain/phone-number.ts';
import { isDateOnly, parseWhen } from '../../domain/time.ts';
import { isEmpty, isRefs, type Changes, type Value } from '../../domain/values.ts';
import { refusal } from '../wire-values.ts';
import { DAY_OR_TIME } from './fields.ts';
import { MAPPINGS } from './mappings.ts';

function encodePhone({ label }: Field, text: string): string {
  const number = internationalNumber(text);
  if (number) return number;
  throw refusal(phoneAdvice(label, text));
}

function encode(field: Field, value: Value, zone: string): string {
  if (isRefs(value)) return value.map(({ id }) => id).join();
  if (typeof value === 'boolean') return String(value);
  // `String` would write very small and very large numbers with an exponent.
  if (typeof value === 'number')
    return value.toLocaleString('en-US', { useGrouping: false, maximumSignificantDigits: 21 });
  if (typeof value !== 'string')
    throw refusal(`Satchel cannot write this value of ${field.label}.`);
  if (field.type === 'phone') return encodePhone(field, value);
  const needsTime = field.type === 'datetime' && field.wire?.hint !== DAY_OR_TIME;
  return needsTime && isDateOnly(value) ? parseWhen(`${value}T00:00`, zone).value : value;
}

/** Every value is a string, and null clears. Mappings are left out: they have their own routes. */
export function encodeChanges(
  collection: Collection,
  changes: Changes,
  zone: string,
): Record<string, string | null> {
  const data: Record<string, string | null> = {};
  for (const [id, value] of Object.entries(changes)) {
    if (id === MAPPINGS.id) continue;
    const field = fieldById(collection, id);
    if (!field) throw refusal(`A field was removed from ${collection.title}.`);
    // Teambridge answers 500 to this, which would look like a write that may have landed.
    if (field.readOnly) throw refusal(`${field.label} is read-only in Teambridge.`);
    data[id] = value === null || isEmpty(value) ? null : encode(field, value, zone);
  }
  return data;
}
