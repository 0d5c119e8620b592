import type { Field } from '../domain/fields.ts';
import { plainText } from '../domain/plain-text.ts';
import { isMoney, isRefs, isUnrecognised, type Value } from '../domain/values.ts';
import { DETAILS_NOT_HERE } from '../domain/wording.ts';
import type { RecordView } from '../engine/index.ts';
import { localTime, marked, table } from './text.ts';

export function valueJson(field: Field, value: Value | undefined): unknown {
  if (value === undefined) return null;
  if (isMoney(value)) return value.amount;
  if (isUnrecognised(value)) return value.raw;
  if (!isRefs(value)) return typeof value === 'string' ? plainText(field, value) : value;
  const labels = value.map((ref) => plainText(field, [ref]));
  return field.multiple || labels.length > 1 ? labels : labels[0];
}

export function recordJson(record: RecordView, fields: readonly Field[]): object {
  const values = fields.map((field) => [field.name, record.values[field.id], field] as const);
  return {
    ref: record.ref,
    title: record.title,
    values: Object.fromEntries(
      values.map(([name, value, field]) => [name, valueJson(field, value)]),
    ),
    currencies: Object.fromEntries(
      values.flatMap(([name, value]) => (isMoney(value) ? [[name, value.currency] as const] : [])),
    ),
    pending: record.pending !== null,
    ...(record.lacksDetails && { lacksDetails: true }),
  };
}

/** A row for each line of the value, with the label on the first. */
export function fieldRows(field: Field, value: Value, zone: string): string[][] {
  const isTime = field.type === 'datetime' && typeof value === 'string';
  const text = isTime ? localTime(value, zone) : plainText(field, value);
  return `${field.prefix ?? ''}${text}${field.suffix ?? ''}`
    .split(/\r?\n/)
    .map((line, index) => [index === 0 ? field.label : '', line]);
}

export function recordLines(record: RecordView, fields: readonly Field[], zone: string): string[] {
  const rows = fields.flatMap((field) => {
    const value = record.values[field.id];
    return value === undefined || field.hidden ? [] : fieldRows(field, value, zone);
  });
  const lacking = record.lacksDetails ? ['', DETAILS_NOT_HERE] : [];
  return [marked(record.title, record.pending), record.ref, '', ...table(rows), ...lacking];
}
