import { fieldById, type Collection } from '../../domain/collections.ts';
import type { Field } from '../../domain/fields.ts';
import { isDateOnly } from '../../domain/time.ts';
import {
  isEmpty,
  isMoney,
  isRefs,
  isUnrecognised,
  type Changes,
  type Value,
} from '../../domain/values.ts';
import { decodeValue, refusal, toDate, toInstant, toNumber, toText } from '../wire-values.ts';

const YEAR_10000 = Date.UTC(10_000, 0);
const YEAR_1000 = Date.UTC(1000, 0);

interface IndexValue {
  readonly name: string;
  readonly value: unknown;
  readonly type?: 'DATE';
}

function toWhen(raw: unknown): string | undefined {
  if (typeof raw !== 'number') return toDate(raw) ?? toInstant(raw);
  return raw >= YEAR_1000 && raw < YEAR_10000 ? new Date(raw).toISOString() : undefined;
}

function decodeKnown(field: Field, raw: unknown): Value | undefined {
  const text = typeof raw === 'number' ? String(raw) : toText(raw);
  switch (field.type) {
    case 'number':
    case 'integer':
      return toNumber(raw);
    case 'money': {
      const amount = toNumber(raw);
      return amount === undefined ? undefined : { amount, currency: field.currency ?? '' };
    }
    case 'boolean':
      return typeof raw === 'boolean' ? raw : undefined;
    case 'datetime':
      return toWhen(raw);
    case 'date': {
      // The day as it was written. Going through UTC could move it.
      const when = toWhen(raw);
      return when && (toText(raw) ?? when).slice(0, 10);
    }
    case 'choice':
    case 'person': {
      const label = field.options?.find(({ id }) => id === text)?.label ?? text;
      return text === undefined ? undefined : [{ id: text, label }];
    }
    case 'link':
      return text === undefined ? undefined : [{ id: text }];
    case 'unknown':
      return undefined;
    case 'text':
    case 'longtext':
    case 'html':
    case 'email':
    case 'phone':
    case 'file':
      return text;
  }
}

export function decodeField(field: Field, raw: unknown): Value | undefined {
  return decodeValue(raw, (filled) => decodeKnown(field, filled));
}

function encodeField({ name, label, type }: Field, value: Value | null): IndexValue {
  if (isEmpty(value)) return { name, value: null };
  if (isUnrecognised(value) || (isRefs(value) && value.length > 1)) {
    throw refusal(`Satchel cannot write this value of ${label} to QAction.`);
  }
  if (isRefs(value)) return { name, value: value[0]?.id };
  if (isMoney(value)) return { name, value: value.amount };
  if (typeof value !== 'string' || (type !== 'date' && type !== 'datetime')) return { name, value };
  return { name, value: isDateOnly(value) ? value : value.replace(/Z$/, '+00:00'), type: 'DATE' };
}

export function toIndexValues(collection: Collection, changes: Changes): IndexValue[] {
  return Object.entries(changes).map(([id, value]) => {
    const field = fieldById(collection, id);
    if (!field) throw refusal(`${collection.title} no longer has the field ${id}.`);
    return encodeField(field, value);
  });
}
