import { z } from 'zod';
import type { Records, Row } from '../data/records.ts';
import {
  allowsEmpty,
  allowsNulls,
  asList,
  holdsMany,
  isEmpty,
  type Field,
  type KizenObject,
  type Values,
} from '../model.ts';
import { REQUIRED, forbidden, refuse } from './errors.ts';
import { readValue, type Reading } from './read-value.ts';

export const fieldEntries = z.array(
  z.object({
    id: z.string().optional(),
    name: z.string().optional(),
    value: z.unknown().optional(),
    add_values: z.array(z.unknown()).optional(),
    remove_values: z.array(z.unknown()).optional(),
  }),
);

export type FieldEntry = z.infer<typeof fieldEntries>[number];

function readEntry(
  records: Records,
  field: Field,
  entry: FieldEntry,
  row: Row | undefined,
): Reading {
  const given = [entry.value, entry.add_values, entry.remove_values].filter(
    (part) => part !== undefined,
  );
  if (given.length !== 1) return { error: 'Send one of value, add_values and remove_values.' };
  const before = row && records.value(row, field);
  const current = asList(before);
  const reading = readValue(records, field, given[0], current);
  if ('error' in reading) return reading;
  if (entry.value !== undefined) {
    if (field.required && isEmpty(reading.value)) return { error: REQUIRED };
    if (entry.value === null && !allowsNulls(field))
      return { error: 'This field may not be null.' };
    if (entry.value !== null && isEmpty(entry.value) && !allowsEmpty(field)) {
      return { error: 'This field may not be blank.' };
    }
    const moves = row && field.name === 'stage' && reading.value !== before;
    return moves ? { error: 'Use the move endpoint to change the stage.' } : reading;
  }
  if (!holdsMany(field)) return { error: 'This field holds a single value.' };
  const named = asList(reading.value);
  const others = current.filter((item) => !named.includes(item));
  return { value: entry.add_values ? [...others, ...named] : others };
}

/** Judges a write to `row`, or to a new record. Error n belongs to entry n. */
export function readFields(
  records: Records,
  object: KizenObject,
  entries: readonly FieldEntry[],
  row?: Row,
): Values {
  const values: Record<string, unknown> = {};
  const named = new Set<Field>();
  const errors = entries.map((entry) => {
    if ((entry.id === undefined) === (entry.name === undefined)) {
      return { non_field_errors: ['Send either id or name.'] };
    }
    const field = object.fields.find(({ id, name }) => id === entry.id || name === entry.name);
    if (!field) {
      const unknown = { message: 'This field does not exist.', code: 'does_not_exist' };
      return { [entry.id === undefined ? 'name' : 'id']: [unknown] };
    }
    if (field.readOnly) forbidden('forbidden_field_write');
    named.add(field);
    const reading = readEntry(records, field, entry, row);
    if ('error' in reading) return { value: [reading.error] };
    values[field.name] = reading.value;
    return {};
  });
  const missing = row ? [] : object.fields.filter((field) => field.required && !named.has(field));
  if (missing.length > 0 || errors.some((error) => Object.keys(error).length > 0)) {
    const general = missing.map((field) => `${field.label} is required.`);
    refuse(400, { fields: errors, non_field_errors: general });
  }
  return values;
}
