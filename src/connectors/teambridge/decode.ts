import type { Collection } from '../../domain/collections.ts';
import type { Field } from '../../domain/fields.ts';
import type { Value } from '../../domain/values.ts';
import type { RemoteRecord } from '../connector.ts';
import { isUuid } from '../ids.ts';
import {
  decodeValue,
  filledValues,
  firstText,
  isObject,
  toDate,
  toInstant,
  toNumber,
  toRefs,
  toText,
} from '../wire-values.ts';
import { isBuiltInLink } from './fields.ts';
import { GENERATED_TITLE_ID, titleMaker } from './generated-title.ts';
import { mappingRef, MAPPINGS } from './mappings.ts';
import type { WireRow } from './replies.ts';

/** Ids come alone, comma-joined, in an array, or as `{id}` objects. */
function itemsIn(raw: unknown): unknown[] {
  return [raw]
    .flat()
    .flatMap((item: unknown) =>
      typeof item === 'string' ? item.split(',').flatMap((id) => id.trim() || []) : [item],
    );
}

function isAnId(item: unknown): boolean {
  return typeof item === 'string' && isUuid(item);
}

function decodeIds({ options }: Field, raw: unknown): Value | undefined {
  return toRefs(itemsIn(raw), (item) => {
    const id = toText(isObject(item) ? item.id : item);
    if (id === undefined) return undefined;
    const option =
      options?.find((each) => each.id === id) ?? options?.find((each) => each.label === id);
    return option ?? (options && !isUuid(id) ? { id, label: id } : { id });
  });
}

/** What a select with no options holds, without the ids. */
function wordsIn(raw: unknown): string | undefined {
  const words = itemsIn(raw)
    .map((item) => (isObject(item) ? firstText(item, ['name', 'label']) : item))
    .filter((item) => (typeof item === 'string' && !isAnId(item)) || typeof item === 'number');
  return words.join(', ') || undefined;
}

function decode(field: Field, raw: unknown): Value | undefined {
  switch (field.type) {
    case 'choice':
    case 'link':
    case 'person':
      return decodeIds(field, raw);
    case 'number':
      return toNumber(raw);
    case 'boolean':
      return [true, false].find((flag) => raw === flag || raw === String(flag));
    case 'datetime':
      return toInstant(raw) ?? toDate(raw);
    case 'unknown':
      return undefined;
    case 'text':
    case 'longtext':
    case 'html':
    case 'email':
    case 'phone':
    case 'integer':
    case 'money':
    case 'date':
    case 'file':
      return typeof raw === 'number' || typeof raw === 'boolean' ? String(raw) : toText(raw);
  }
}

function valueOf(field: Field, raw: unknown): Value | undefined {
  if (field.type === 'text' && field.wire?.type?.endsWith('_SELECT')) return wordsIn(raw);
  // An id that nothing explains tells a person nothing.
  const onlyIds = field.type === 'unknown' && itemsIn(raw).every(isAnId);
  return onlyIds ? undefined : decodeValue(raw, (filled) => decode(field, filled));
}

export function recordDecoder(
  collection: Collection,
  zone: string,
): (row: WireRow) => RemoteRecord {
  const fields = collection.fields.filter(({ wire }) => wire?.type);
  const titleOf = titleMaker(collection, zone);
  return ({ metadata: { recordId, externalRecordMappings: mappings }, data }) => {
    const values = filledValues(
      Object.fromEntries(fields.map((field) => [field.id, valueOf(field, data[field.id])])),
    );
    const refs = mappings?.map(mappingRef).sort((a, b) => (a.id < b.id ? -1 : 1));
    const absentLinks = fields.filter(({ id, wire }) => isBuiltInLink(wire?.type) && !(id in data));
    return {
      id: recordId,
      values: filledValues({
        ...values,
        [MAPPINGS.id]: refs?.length ? refs : undefined,
        [GENERATED_TITLE_ID]: titleOf(values),
      }),
      unreported: [...absentLinks, ...(mappings ? [] : [MAPPINGS])].map(({ id }) => id),
    };
  };
}
