import type { Field } from '../domain/fields.ts';
import { plainText } from '../domain/plain-text.ts';
import { isMoney, isRefs, isUnrecognised, type Value } from '../domain/values.ts';
import { DETAILS_NOT_HERE } from '../domain/wording.ts';
import type { RecordView } from '../engine/index.ts';
import { localTime, marked, table } from './text.ts';

function valueJson(field: Field, value: Value | undefined): unknown {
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

export function recordLines(record: RecordView, fields: readonly Field[], zone: string): string[] {
  const rows = fields.flatMap((field) => {
    const value = record.values[field.id];
    if (value === undefined || field.hidden) return [];
    const isTime = field.type === 'datetime' && typeof value === 'string';
    const text = isTime ? localTime(value, zone) : plainText(field, value);
    return text.split(/\r?\n/).map((line, index) => [index === 0 ? field.label : '', line]);
  });
  const lacking = record.lacksDetails ? ['', DETAILS_NOT_HERE] : [];
  return [marked(record.title, record.pending), record.ref, '', ...table(rows), ...lacking];
}
