import type { Field } from '../../domain/fields.ts';
import { tryJson } from '../http/reply-body.ts';
import { isBlank, isObject, toText } from '../wire-values.ts';
import { JSON_DATA, type AppSchema } from './fields.ts';
import type { Row } from './rows.ts';

const KEY = 'satchelMarker';

function parsed(raw: unknown): unknown {
  return typeof raw === 'string' ? (tryJson(raw) ?? raw) : raw;
}

function holdsNothingElse(raw: unknown): boolean {
  const data = parsed(raw);
  return isBlank(data) || (isObject(data) && Object.keys(data).every((key) => key === KEY));
}

/** Leaves the field read-only, so that the mapping refuses it, if the app keeps anything there. */
export function withJsonMarker(
  fields: readonly Field[],
  schema: AppSchema | null,
  rows: readonly Row[],
): readonly Field[] {
  if (!rows.every((row) => holdsNothingElse(row[JSON_DATA]))) return fields;
  const isText =
    schema?.fields[JSON_DATA]?.field_type === 'string' ||
    rows.some((row) => toText(row[JSON_DATA]));
  const wire = { json: isText ? 'text' : 'object' };
  return [
    ...fields.filter(({ id }) => id !== JSON_DATA),
    { id: JSON_DATA, name: JSON_DATA, label: 'Data', type: 'text', wire },
  ];
}

export function readJsonMarker(raw: unknown): string | undefined {
  const data = parsed(raw);
  return isObject(data) ? toText(data[KEY]) : undefined;
}

export function writeJsonMarker({ wire }: Field, marker: string): unknown {
  const data = { [KEY]: marker };
  return wire?.json === 'text' ? JSON.stringify(data) : data;
}
