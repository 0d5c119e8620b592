import { z } from 'zod';
import type { Field, FieldType, Option } from '../../domain/fields.ts';
import { isObject, toNumber, toText, type JsonObject } from '../wire-values.ts';
import { isRow, type Row } from './resource.ts';

export const fieldRow = z.looseObject({
  id: z.string(),
  name: z.string(),
  field_type: z.string().catch('unnamed'),
});
export type FieldRow = z.infer<typeof fieldRow>;

const TYPES = new Map<string, FieldType>([
  ['text', 'text'],
  ['longtext', 'longtext'],
  ['wysiwyg', 'html'],
  ['email', 'email'],
  ['phonenumber', 'phone'],
  ['integer', 'integer'],
  ['rating', 'integer'],
  ['decimal', 'number'],
  ['money', 'money'],
  ['checkbox', 'boolean'],
  ['date', 'date'],
  ['datetime', 'datetime'],
  ['dropdown', 'choice'],
  ['radio', 'choice'],
  ['status', 'choice'],
  ['yesnomaybe', 'choice'],
  ['choices', 'choice'],
  ['selector', 'choice'],
  ['checkboxes', 'choice'],
  ['dynamictags', 'choice'],
  ['timezone', 'choice'],
  ['relationship', 'link'],
  ['team_selector', 'person'],
  ['files', 'file'],
]);

const MAX_TEXT_LENGTH = 255;
const INT32 = 2 ** 31;

export function isWritable(row: FieldRow): boolean {
  return row.is_read_only !== true && objectAt(row, 'access').edit !== false;
}

/** `wire.type` keeps Kizen's own type: it decides write shapes, and reveals a retyped field. */
export function toField(row: FieldRow, knownType?: FieldType): Field {
  const type = knownType ?? TYPES.get(row.field_type) ?? 'unknown';
  const hidden = row.is_hidden === true;
  const readOnly = !isWritable(row) || type === 'unknown' || type === 'file';
  const details = detailsOf(row);
  const emptyAs = emptyFormOf(row, details.multiple === true);
  return {
    id: row.id,
    name: row.name,
    label: toText(row.display_name) ?? row.name,
    type,
    ...(row.is_required === true && !readOnly && !hidden && { required: true }),
    ...(readOnly && { readOnly }),
    ...(hidden && { hidden }),
    ...(type === 'choice' && { options: toOptions(optionRows(row)) }),
    ...(type === 'phone' && { needsCountryCode: true }),
    ...details,
    ...(emptyAs === undefined && type !== 'boolean' && !row.is_required && { neverCleared: true }),
    wire: { type: row.field_type, ...(emptyAs && { emptyAs }) },
  };
}

/** How the field is cleared, if it can be. A list prefers its empty form, and a scalar null. */
function emptyFormOf(row: FieldRow, isList: boolean): 'null' | 'blank' | undefined {
  const [takesNull, takesBlank] = [row.allows_nulls !== false, row.allows_empty !== false];
  if (takesBlank && (isList || !takesNull)) return 'blank';
  return takesNull ? 'null' : undefined;
}

function detailsOf(row: FieldRow): Partial<Field> {
  switch (row.field_type) {
    case 'text':
      return { maxLength: MAX_TEXT_LENGTH };
    case 'longtext':
      return objectAt(row, 'meta').is_markdown === true ? { markdown: true } : {};
    case 'integer':
      return { min: -INT32, max: INT32 - 1, ...boundsOf(row) };
    case 'decimal':
      return boundsOf(row);
    case 'money': {
      const currency = toText(objectAt(row, 'money_options').currency);
      return currency ? { currency } : {};
    }
    case 'rating': {
      const stars = optionRows(row).flatMap(({ code }) => toNumber(code) ?? []);
      const listed = stars.length ? { min: Math.min(...stars), max: Math.max(...stars) } : {};
      return { ...listed, ...boundsOf(row, 'rating') };
    }
    case 'phonenumber':
      return objectAt(row, 'phonenumber_options').enable_extension === true
        ? { takesExtension: true }
        : {};
    case 'checkboxes':
    case 'dynamictags':
    case 'files':
      return { multiple: true };
    case 'relationship': {
      const relation = objectAt(row, 'relation');
      const target = toText(relation.related_object);
      const multiple = toText(relation.cardinality)?.endsWith('_to_many');
      return { ...(target && { target }), ...(multiple && { multiple }) };
    }
    default:
      return {};
  }
}

function boundsOf(row: FieldRow, key = 'decimal_options'): Pick<Field, 'min' | 'max'> {
  const bounds = objectAt(row, key);
  const min = toNumber(bounds.min_value);
  const max = toNumber(bounds.max_value);
  return { ...(min !== undefined && { min }), ...(max !== undefined && { max }) };
}

function optionRows(row: FieldRow): Row[] {
  return Array.isArray(row.options) ? row.options.filter(isRow) : [];
}

export function toOptions(rows: readonly Row[]): Option[] {
  return inOrder(rows).map(({ id, name, code }) => ({
    id,
    label: toText(name) ?? toText(code) ?? id,
  }));
}

export function inOrder<T extends JsonObject>(rows: readonly T[]): T[] {
  return rows.toSorted((a, b) => (toNumber(a.order) ?? 0) - (toNumber(b.order) ?? 0));
}

export function objectAt(row: JsonObject, key: string): JsonObject {
  const value = row[key];
  return isObject(value) ? value : {};
}

/** A built-in field's id. Their api names are fixed. */
export function idOfField(fields: readonly Field[], name: string): string | undefined {
  return fields.find((field) => field.name === name)?.id;
}
