import { fieldById, type Collection } from '../../domain/collections.ts';
import type { Field } from '../../domain/fields.ts';
import { internationalNumber, phoneAdvice, phoneParts } from '../../domain/phone-number.ts';
import {
  isEmpty,
  isMoney,
  isRefs,
  isUnrecognised,
  type MaybeValue,
  type Ref,
} from '../../domain/values.ts';
import { refusal, toInstant } from '../wire-values.ts';

export function writableField(collection: Collection, fieldId: string): Field {
  const field = fieldById(collection, fieldId);
  if (!field) {
    throw refusal(`A field in this change no longer exists in ${collection.title}. Remove it.`);
  }
  if (field.readOnly) throw refusal(`${field.label} is read-only in Kizen. Remove that change.`);
  return field;
}

/** A value as a record write takes it. */
export function encodeField(field: Field, value: MaybeValue): unknown {
  if (isUnrecognised(value)) throw unsuited(field);
  if (isEmpty(value)) return emptyValue(field);
  switch (field.type) {
    case 'choice':
    case 'link':
    case 'person': {
      const bare = field.type === 'person' || field.wire?.type === 'timezone';
      const items = refsFor(field, value).map(({ id }) => (bare ? id : { id }));
      return field.multiple ? items : items[0];
    }
    case 'money':
      return isMoney(value) ? value.amount : scalarFor(field, value);
    case 'datetime':
      return instantFor(field, value);
    case 'phone':
      return phoneFor(field, value);
    case 'number':
    case 'boolean':
    case 'text':
    case 'longtext':
    case 'html':
    case 'email':
    case 'integer':
    case 'date':
    case 'file':
    case 'unknown':
      return scalarFor(field, value);
  }
}

function emptyValue({ type, multiple, wire }: Field): unknown {
  if (type === 'boolean') return false;
  if (multiple) return wire?.emptyAs === 'null' ? null : [];
  return wire?.emptyAs === 'blank' ? '' : null;
}

export function refsFor(field: Field, value: MaybeValue): readonly Ref[] {
  if (isEmpty(value)) return [];
  if (!isRefs(value)) throw unsuited(field);
  if (value.length > 1 && !field.multiple) throw refusal(`${field.label} takes only one value.`);
  return value;
}

function instantFor(field: Field, value: MaybeValue): string {
  const instant = toInstant(value);
  if (!instant) throw refusal(`${field.label} needs both a date and a time in Kizen.`);
  return instant;
}

function phoneFor(field: Field, value: MaybeValue): string {
  const { number, separator, extension } = phoneParts(String(scalarFor(field, value)));
  const international = internationalNumber(number);
  if (!international) throw refusal(phoneAdvice(field.label, number));
  return international + separator + extension;
}

function scalarFor(field: Field, value: MaybeValue): string | number | boolean {
  // JSON would turn a number that is not finite into null, which clears the field.
  const isBadNumber = typeof value === 'number' && !Number.isFinite(value);
  if (typeof value === 'object' || value === undefined || isBadNumber) throw unsuited(field);
  return value;
}

function unsuited(field: Field): Error {
  return refusal(`The value for ${field.label} does not suit that field. Enter it again.`);
}
