import type { Collection } from '../../domain/collections.ts';
import type { Field } from '../../domain/fields.ts';
import type { Value } from '../../domain/values.ts';
import type { RemoteRecord } from '../connector.ts';
import {
  decodeValue,
  filledValues,
  isObject,
  toDate,
  toInstant,
  toNumber,
  toRefs,
  toText,
} from '../wire-values.ts';
import { DATED_TITLE, datedTitler } from './dated-title.ts';
import { isBuiltInLink } from './fields.ts';
import { mappingRef, MAPPINGS } from './mappings.ts';
import type { WireRow } from './replies.ts';

/** Ids come alone, comma-joined, in an array, or as `{id}` objects. */
function decodeIds({ options }: Field, raw: unknown): Value | undefined {
  const items = [raw]
    .flat()
    .flatMap((item: unknown) =>
      typeof item === 'string' ? item.split(',').flatMap((id) => id.trim() || []) : [item],
    );
  return toRefs(items, (item) => {
    const id = toText(isObject(item) ? item.id : item);
    if (id === undefined) return undefined;
    return options?.find((option) => option.id === id) ?? { id };
  });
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
    default:
      return typeof raw === 'number' || typeof raw === 'boolean' ? String(raw) : toText(raw);
  }
}

export function recordDecoder(
  collection: Collection,
  zone: string,
): (row: WireRow) => RemoteRecord {
  const fields = collection.fields.filter(({ wire }) => wire);
  const titleOf = datedTitler(collection, zone);
  return ({ metadata: { recordId, externalRecordMappings: mappings }, data }) => {
    const values = filledValues(
      Object.fromEntries(
        fields.map((field) => [field.id, decodeValue(data[field.id], (raw) => decode(field, raw))]),
      ),
    );
    const refs = mappings?.map(mappingRef).sort((a, b) => (a.id < b.id ? -1 : 1));
    const absentLinks = fields.filter(({ id, wire }) => isBuiltInLink(wire?.type) && !(id in data));
    return {
      id: recordId,
      values: filledValues({
        ...values,
        [MAPPINGS.id]: refs?.length ? refs : undefined,
        [DATED_TITLE.id]: titleOf(values),
      }),
      unreported: [...absentLinks, ...(mappings ? [] : [MAPPINGS])].map(({ id }) => id),
    };
  };
}
