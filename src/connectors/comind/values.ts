import { fieldById, type Collection } from '../../domain/collections.ts';
import type { Field } from '../../domain/fields.ts';
import { isRefs, type Changes, type Ref, type Value, type Values } from '../../domain/values.ts';
import {
  decodeValue,
  filledValues,
  firstText,
  isObject,
  refusal,
  toDate,
  toInstant,
  toNumber,
  toRefs,
  toText,
  type JsonObject,
} from '../wire-values.ts';
import { resolvedIn } from './captions.ts';
import { readJsonMarker, writeJsonMarker } from './json-marker.ts';
import { cellOf } from './lists.ts';
import { HTML_MARK } from './operations.ts';

function toRef(item: unknown, label?: string): Ref | undefined {
  if (isObject(item)) {
    const person = [item.first_name, item.last_name]
      .flatMap((part) => toText(part) ?? [])
      .join(' ');
    return toRef(item.id ?? item.file_uid, firstText(item, ['title', 'caption', 'name']) ?? person);
  }
  const id = typeof item === 'number' ? String(item) : toText(item);
  return id === undefined ? undefined : { id, ...(label && { label }) };
}

function decode(field: Field, raw: unknown, row: JsonObject): Value | undefined {
  switch (field.type) {
    case 'text':
      return field.wire?.json ? readJsonMarker(raw) : toText(raw);
    case 'html':
      return toText(raw)?.replace(HTML_MARK, '');
    case 'number':
    case 'integer':
      return toNumber(raw);
    case 'boolean':
      return typeof raw === 'boolean' ? raw : undefined;
    case 'date':
      return toDate(raw);
    case 'datetime':
      return toInstant(raw) ?? toDate(raw);
    case 'choice':
    case 'person':
    case 'link':
      if (!Array.isArray(raw)) return toRefs(raw, (id) => toRef(id, resolvedIn(row, field.name)));
      // A list where one value was expected stays unrecognised, so that no edit flattens it.
      return field.multiple ? toRefs(raw, (item) => toRef(item)) : undefined;
    case 'longtext':
    case 'email':
    case 'phone':
    case 'money':
    case 'file':
    case 'unknown':
      return undefined;
  }
}

export function decodeRow(fields: readonly Field[], row: JsonObject): Values {
  const entries = fields.map((field): [string, Value | undefined] => [
    field.id,
    decodeValue(cellOf(row, field), (raw) => decode(field, raw, row)),
  ]);
  return filledValues(Object.fromEntries(entries));
}

function encode(field: Field, value: Value | null): unknown {
  if (isRefs(value)) return value[0]?.id ?? null;
  if (typeof value !== 'string') return value;
  if (field.wire?.json) return writeJsonMarker(field, value);
  return field.type === 'html' ? HTML_MARK + value : value;
}

export function encodeChanges(collection: Collection, changes: Changes): JsonObject {
  const entries = Object.entries(changes).map(([id, value]): [string, unknown] => {
    const field = fieldById(collection, id);
    if (!field || field.readOnly) throw refusal(`${field?.label ?? id} cannot be written.`);
    return [field.name, encode(field, value)];
  });
  return Object.fromEntries(entries);
}
