import type { Field } from '../../domain/fields.ts';
import type { Ref, Value } from '../../domain/values.ts';
import {
  isBlank,
  isObject,
  toDate,
  toInstant,
  toNumber,
  toRefs,
  toText,
  type JsonObject,
} from '../wire-values.ts';
import { isRow } from './resource.ts';

/** Undefined when the field is empty. A shape that does not suit the field is kept as it came. */
export function decodeField(field: Field, raw: unknown): Value | undefined {
  if (isBlank(raw)) return undefined;
  if (field.type === 'unknown') return { raw };
  const inner = isObject(raw) && 'value' in raw && !('id' in raw) ? raw.value : raw;
  if (isBlank(inner)) return undefined;
  if (field.type === 'money' && isObject(inner) && inner.amount === null) return undefined;
  return decode(field, inner) ?? { raw };
}

function decode(field: Field, raw: unknown): Value | undefined {
  switch (field.type) {
    case 'text':
    case 'longtext':
    case 'html':
    case 'email':
    case 'phone':
      return toText(raw);
    case 'number':
      return toNumber(raw);
    case 'integer':
      // A rating may come as its option, whose code is the number of stars.
      return toNumber(field.wire?.type === 'rating' && isObject(raw) ? raw.code : raw);
    case 'money':
      return toMoney(raw, field.currency ?? '');
    case 'boolean':
      return typeof raw === 'boolean' ? raw : undefined;
    case 'date':
      return toDate(raw);
    case 'datetime':
      return toInstant(raw) ?? toDate(raw);
    case 'choice':
      return toRefs(raw, (item) => toChoice(field, item));
    case 'person':
    case 'link':
    case 'file':
      return toRefs(raw, toRef);
    case 'unknown':
      return undefined;
  }
}

function toMoney(raw: unknown, fieldCurrency: string): Value | undefined {
  const amount = toNumber(isObject(raw) ? raw.amount : raw);
  const currency = (isObject(raw) ? toText(raw.currency) : undefined) ?? fieldCurrency;
  return amount === undefined ? undefined : { amount, currency };
}

/** Bare text is a choice only if it is a known option's id. Otherwise it would show as nothing. */
function toChoice(field: Field, raw: unknown): Ref | undefined {
  if (typeof raw !== 'string') return toRef(raw);
  if (field.wire?.type === 'timezone') return { id: raw, label: raw };
  return field.options?.find(({ id }) => id === raw);
}

export function toRef(raw: unknown): Ref | undefined {
  if (typeof raw === 'string' && raw) return { id: raw };
  if (!isRow(raw)) return undefined;
  const label = nameOf(raw);
  return label ? { id: raw.id, label } : { id: raw.id };
}

/** The name of an option, a record, a contact or a team member. */
export function nameOf(item: JsonObject): string | undefined {
  if (item.first_name || item.last_name) {
    return [toText(item.first_name), toText(item.last_name)].join(' ').trim();
  }
  const { email } = item;
  const name = toText(item.full_name) ?? toText(item.display_name) ?? toText(item.name);
  // A team member's display name reads "Dana Roe (dana@example.com)".
  return typeof email === 'string' ? toText(name?.replace(` (${email})`, '') ?? email) : name;
}

/** An activity's `associated_entities`, in their flat or nested form. */
export function toLinks(raw: unknown): Ref[] | undefined {
  return toRefs(raw, (link) => {
    if (!isObject(link)) return undefined;
    const entity = isObject(link.entity) ? link.entity : {};
    const object = isObject(link.custom_object) ? link.custom_object : {};
    const id = toText(link.entity_id) ?? toText(entity.id);
    const collection = toText(link.custom_object_id) ?? toText(object.id);
    const label = toText(link.display_name) ?? nameOf(entity);
    return id && collection ? { id, collection, ...(label && { label }) } : undefined;
  });
}

export function toNamedRefs(raw: unknown): Ref[] | undefined {
  return toRefs(raw, toRef);
}
