import type { Records } from '../data/records.ts';
import { holdsMany, isChoice, isEmpty, isObject, type Field } from '../model.ts';
import { DECIMALS } from '../seed/fields.ts';
import { findEmployee } from '../seed/team.ts';
import { formatMicros, isDate, parseMicros } from '../time.ts';

export type Reading = { readonly value: unknown } | { readonly error: string };

const MAX_TEXT = 255;

function check(value: unknown, fine: boolean, error: string): Reading {
  return fine ? { value } : { error };
}

const matches = (value: unknown, pattern: RegExp): boolean =>
  typeof value === 'string' && pattern.test(value);

function readScalar(field: Field, value: unknown): Reading {
  const number = typeof value === 'number' ? value : NaN;
  switch (field.type) {
    case 'text':
      if (typeof value !== 'string') return { error: 'Not a valid string.' };
      return check(
        value,
        Array.from(value).length <= MAX_TEXT,
        `Ensure this field has no more than ${String(MAX_TEXT)} characters.`,
      );
    case 'longtext':
    case 'wysiwyg':
      return check(value, typeof value === 'string', 'Not a valid string.');
    case 'email':
      return check(
        value,
        matches(value, /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/),
        'Enter a valid email address.',
      );
    case 'phonenumber': {
      // How Kizen writes an extension is unknown, so a client must not lean on this form.
      const form = field.extension ? /^\+[1-9]\d{6,14}(;ext=\d+)?$/ : /^\+[1-9]\d{6,14}$/;
      return check(value, matches(value, form), 'Enter a valid phone number.');
    }
    case 'integer':
      return check(value, (number | 0) === number, 'A valid integer is required.');
    case 'decimal':
      return check(
        value,
        number >= DECIMALS.min && number <= DECIMALS.max,
        `Enter a number from ${DECIMALS.min} to ${DECIMALS.max}.`,
      );
    case 'money':
      return check(value, Number.isFinite(number), 'A valid number is required.');
    case 'rating':
      return check(
        value,
        field.options.some(({ code }) => Number(code) === number),
        'Not a valid rating.',
      );
    case 'checkbox':
      return check(value, typeof value === 'boolean', 'Must be a valid boolean.');
    case 'date':
      return check(value, isDate(value), 'Date has wrong format. Use YYYY-MM-DD.');
    case 'datetime': {
      const micros = parseMicros(value);
      if (Number.isNaN(micros)) return { error: 'Datetime has wrong format. Use ISO 8601.' };
      return { value: formatMicros(micros) };
    }
    case 'timezone':
      return check(
        value,
        field.options.some(({ id }) => id === value),
        'Not a valid time zone.',
      );
    case 'team_selector':
      return check(value, findEmployee(value) !== undefined, 'This team member does not exist.');
    default:
      return { error: 'This field cannot be written.' };
  }
}

/** `current` is the field's present list, whose files a write can name besides new uploads. */
function readItem(
  records: Records,
  field: Field,
  item: unknown,
  current: readonly unknown[],
): Reading {
  const id = isObject(item) ? item.id : item;
  if (field.relation) {
    const row =
      typeof id === 'string' ? records.find({ object: field.relation.object, id }) : undefined;
    return check(id, row !== undefined, 'The related record does not exist.');
  }
  if (field.type === 'files') {
    const upload = records.files.get(String(item));
    const file =
      current.find((held) => isObject(held) && held.id === item) ??
      (upload && { id: upload.id, name: upload.name });
    return check(file, file !== undefined, 'This file does not exist.');
  }
  if (!isChoice(field)) return readScalar(field, item);
  const label = isObject(item) && !holdsMany(field) ? item.name : undefined;
  const option = field.options.find((each) =>
    id === undefined ? each.name === label : each.id === id,
  );
  return check(option?.name, option !== undefined, 'Not a valid choice.');
}

/** Turns a written value into a plain one, or says what is wrong with it. */
export function readValue(
  records: Records,
  field: Field,
  value: unknown,
  current: readonly unknown[] = [],
): Reading {
  if (isEmpty(value) && (holdsMany(field) || !Array.isArray(value))) return { value: undefined };
  if (!holdsMany(field)) return readItem(records, field, value, current);
  if (!Array.isArray(value)) return { error: 'Expected a list of items.' };
  const items = new Set<unknown>();
  for (const item of value) {
    const reading = readItem(records, field, item, current);
    if ('error' in reading) return reading;
    items.add(reading.value);
  }
  return { value: [...items] };
}
