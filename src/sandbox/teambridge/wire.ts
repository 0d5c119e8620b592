import { refuseWith } from '../kit/refusal.ts';
import type { Agency } from './agency.ts';
import {
  collectionId,
  COLUMNS,
  fieldId,
  MANY,
  optionId,
  type Cells,
  type CollectionName,
  type Column,
  type Row,
} from './model.ts';

const INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/;
const DECIMAL = /^-?\d+(\.\d+)?$/;
const FORMATS: Readonly<Record<string, RegExp>> = {
  email: /^[^@\s]+@[^@\s]+$/,
  e164_phone: /^\+[1-9]\d{6,14}$/,
  number: DECIMAL,
  numeric_string: DECIMAL,
  currency_amount: DECIMAL,
  boolean: /^(true|false)$/,
  iso8601_datetime: INSTANT,
  iso8601_datetime_or_date: new RegExp(`${INSTANT.source}|^\\d{4}-\\d\\d-\\d\\d$`),
};

/** Records give their error as text; mappings give a message and a code. */
export function fail(status: 400 | 401 | 403 | 404 | 500, message: string, code?: string): never {
  const error = code ? { message, code } : message;
  return refuseWith(status, { data: null, error });
}

export function showFields(name: CollectionName, { behaviour }: Agency): object[] {
  return COLUMNS[name]
    .filter(({ type }) => behaviour.style !== 'spec' || type !== 'POLICY')
    .map((column) => ({
      id: fieldId(name, column.name),
      name: column.name,
      type: column.type,
      readOnly: column.readOnly ?? false,
      writeFormatHint: column.hint,
      selectOptions: column.options?.map((option) => ({
        id: optionId(column.name, option),
        name: option,
      })),
      linkedCollectionId: column.target && collectionId(column.target),
    }));
}

function showValue({ name, options, target, hint, joined }: Column, value: unknown): unknown {
  if (!Array.isArray(value) || !(options ?? target)) return value ?? null;
  const ids: unknown[] = options ? value.map((option) => optionId(name, String(option))) : value;
  return hint === MANY && !joined ? ids : ids.join();
}

export function showValues(name: CollectionName, { values }: Row, { behaviour }: Agency): Cells {
  return Object.fromEntries(
    COLUMNS[name]
      .filter((column) => !(behaviour.omitsBuiltInLinks && column.name === 'Locations'))
      .map((column) => [fieldId(name, column.name), showValue(column, values[column.name])]),
  );
}

export function columnOf(name: CollectionName, id: string): Column {
  return (
    COLUMNS[name].find((column) => fieldId(name, column.name) === id) ??
    fail(400, `Unknown field ${id}`)
  );
}

function readValue(column: Column, sent: unknown, { records }: Agency): unknown {
  const { name, type, hint, options, target } = column;
  if (column.readOnly) fail(500, 'Internal server error');
  if (sent === null) return null;
  const invalid = (): never => fail(400, `Invalid value for ${name}`);
  const text: unknown = Array.isArray(sent) && sent.length === 1 ? sent[0] : sent;
  if (typeof text !== 'string' || text === '' || FORMATS[hint ?? '']?.test(text) === false)
    return invalid();
  if (options ?? target) {
    const ids = hint === MANY ? text.split(',') : [text];
    const find = (id: string): string | undefined =>
      target
        ? records.get(target, id)?.id
        : options?.find((option) => optionId(name, option) === id);
    return ids.map((id) => find(id) ?? invalid());
  }
  if (type === 'BOOLEAN') return text === 'true';
  return FORMATS[hint ?? ''] === DECIMAL ? Number(text) : text;
}

export function readValues(
  name: CollectionName,
  data: unknown,
  agency: Agency,
  before: Cells = {},
): Cells {
  if (typeof data !== 'object' || data === null) fail(400, 'data is required');
  const values = { ...before };
  for (const [id, sent] of Object.entries(data)) {
    const column = columnOf(name, id);
    values[column.name] = readValue(column, sent, agency);
  }
  // A rule of the account's own, which the field list does not tell.
  const { 'Start Time': start, 'End Time': end } = values;
  const isBackwards = Date.parse(String(end)) < Date.parse(String(start));
  return isBackwards ? fail(400, 'A shift cannot end before it starts') : values;
}
