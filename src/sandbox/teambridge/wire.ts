import { refuseWith } from '../kit/refusal.ts';
import type { Agency } from './agency.ts';
import { holdsMany, type Cells, type Field, type Row, type Table } from './model.ts';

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

export function showFields({ fields }: Table, { behaviour }: Agency): object[] {
  return fields
    .filter(({ type }) => behaviour.style !== 'spec' || type !== 'POLICY')
    .map(({ id, name, type, readOnly, hint, options, targetId }) => ({
      id,
      name,
      type,
      readOnly,
      writeFormatHint: hint,
      selectOptions: options,
      linkedCollectionId: targetId,
    }));
}

function showValue(field: Field, value: unknown): unknown {
  const { options, target, joined } = field;
  if (!Array.isArray(value) || !(options ?? target)) return value ?? null;
  const ids = value.map((item: unknown) => options?.find(({ name }) => name === item)?.id ?? item);
  return holdsMany(field) && !joined ? ids : ids.join();
}

export function showValues({ fields }: Table, { values }: Row, { behaviour }: Agency): Cells {
  return Object.fromEntries(
    fields
      .filter(({ key }) => !(behaviour.omitsBuiltInLinks && key === 'Locations'))
      .map((field) => [field.id, showValue(field, values[field.key])]),
  );
}

export function fieldOf({ fields }: Table, id: string): Field {
  return fields.find((field) => field.id === id) ?? fail(400, `Unknown field ${id}`);
}

function readValue(field: Field, sent: unknown, { records }: Agency): unknown {
  const { name, type, hint, options, target } = field;
  if (field.readOnly) fail(500, 'Internal server error');
  if (sent === null) return null;
  const invalid = (): never => fail(400, `Invalid value for ${name}`);
  const text: unknown = Array.isArray(sent) && sent.length === 1 ? sent[0] : sent;
  if (typeof text !== 'string' || text === '' || FORMATS[hint ?? '']?.test(text) === false)
    return invalid();
  if (options ?? target) {
    const ids = holdsMany(field) ? text.split(',') : [text];
    const find = (id: string): string | undefined =>
      target ? records.get(target, id)?.id : options?.find((option) => option.id === id)?.name;
    return ids.map((id) => find(id) ?? invalid());
  }
  if (type === 'BOOLEAN') return text === 'true';
  return FORMATS[hint ?? ''] === DECIMAL ? Number(text) : text;
}

export function readValues(table: Table, data: unknown, agency: Agency, before: Cells = {}): Cells {
  if (typeof data !== 'object' || data === null) fail(400, 'data is required');
  const values = { ...before };
  for (const [id, sent] of Object.entries(data)) {
    const field = fieldOf(table, id);
    values[field.key] = readValue(field, sent, agency);
  }
  // A rule of the account's own, which the field list does not tell.
  const { 'Start Time': start, 'End Time': end } = values;
  const isBackwards = Date.parse(String(end)) < Date.parse(String(start));
  return isBackwards ? fail(400, 'A shift cannot end before it starts') : values;
}
