import { z } from 'zod';
import type { Collection } from '../../domain/collections.ts';
import type { Field } from '../../domain/fields.ts';
import type { Value } from '../../domain/values.ts';
import type { RemoteRecord } from '../connector.ts';
import { hasCode, isUnavailable } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { path } from '../http/path.ts';
import { isBlank, isObject, type JsonObject } from '../wire-values.ts';
import { decodeField } from './decode.ts';
import { idOfField } from './fields.ts';
import { listingShifted, readAllPages } from './paging.ts';
import { anyRow, isRow, toRecord, type Row } from './resource.ts';

type RecordRow = Row & { readonly fields: JsonObject };

export const recordRow = z.custom<RecordRow>((raw) => isRow(raw) && isObject(raw.fields));

const UNLISTED_LINKS = 'Over 100 linked records, which Kizen does not list for you';

interface Mapped {
  readonly records: readonly RemoteRecord[];
  readonly schemaChanged: boolean;
}

/** Every pulled value passes through here, so it walks each row once and copies little. */
export async function mapRows(
  http: HttpClient,
  collection: Collection,
  rows: readonly RecordRow[],
): Promise<Mapped> {
  const knownIds = new Set(collection.fields.map(({ id }) => id));
  const updatedId = idOfField(collection.fields, 'updated');
  const records: RemoteRecord[] = [];
  let schemaChanged = false;

  for (const row of rows) {
    const values: Record<string, Value> = {};
    for (const field of collection.fields) {
      const cell = row.fields[field.id];
      if (cell === undefined) continue;
      let raw: unknown = cell;
      if (isObject(cell)) {
        schemaChanged ||= differs(field, cell);
        raw = cell.value;
        if (cell.value_summary && isBlank(raw)) {
          raw = await readLongRelation(http, row.id, field.id);
          // As an unrecognised value it is read-only, so no edit can replace links that were never seen.
          if (raw === null) values[field.id] = { raw: UNLISTED_LINKS };
        }
      }
      const value = decodeField(field, raw);
      if (value !== undefined) values[field.id] = value;
    }
    for (const fieldId in row.fields) {
      if (knownIds.has(fieldId)) continue;
      schemaChanged = true;
      const cell = row.fields[fieldId];
      const raw = isObject(cell) ? cell.value : cell;
      if (!isBlank(raw)) values[fieldId] = { raw };
    }
    const record = toRecord(row, values);
    const updated = updatedId && values[updatedId];
    const modifiedAt = typeof updated === 'string' ? Date.parse(updated) : NaN;
    records.push(Number.isNaN(modifiedAt) ? record : { ...record, modifiedAt });
  }
  return { records, schemaChanged };
}

function differs(field: Field, { name, display_name, field_type }: JsonObject): boolean {
  return Boolean(
    (name && name !== field.name) ||
    (display_name && display_name !== field.label) ||
    (field_type && field_type !== field.wire?.type),
  );
}

/** A row gives only the count of a relationship with over 100 values. Null if they cannot be had. */
async function readLongRelation(
  http: HttpClient,
  id: string,
  fieldId: string,
): Promise<Row[] | null> {
  try {
    return await readAllPages(http, { path: path`/records/${id}/field-values/${fieldId}` }, anyRow);
  } catch (error) {
    // The record went a moment ago. A "not found" from here would be taken for its collection's.
    if (hasCode(error, 'not-found')) throw listingShifted();
    if (isUnavailable(error)) return null;
    throw error;
  }
}
