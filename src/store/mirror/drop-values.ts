import type { Dropped } from '../../domain/collections.ts';
import { withoutDropped } from '../../domain/exclusion.ts';
import type { FieldChange } from '../../domain/merge.ts';
import type { StoredCollection } from './catalog.ts';
import { decodeValues, encodeValues } from './encoding.ts';
import { rewriteRow } from './rewrite-row.ts';
import type { MirrorDb } from './tables.ts';

const BATCH = 2000;

interface Row {
  readonly key: number;
  readonly data: string;
  readonly server_data: string | null;
}

/** Takes what is now excluded out of a collection's rows. It runs inside the caller's transaction. */
export function dropValues(db: MirrorDb, collection: StoredCollection): void {
  const dropped = collection.exclusion?.dropped;
  if (!dropped) return;
  const holdsAny = (data: string | null): boolean =>
    data !== null &&
    encodeValues(collection, withoutDropped(dropped, decodeValues(collection, data))) !== data;
  const keys = db
    .prepare<number>('SELECT key FROM records WHERE collection_key = ? ORDER BY key')
    .pluck()
    .all(collection.key);
  for (let from = 0; from < keys.length; from += BATCH) {
    const rows = db.raw<Row>(
      'SELECT records.key, data, server_data FROM json_each(@keys) CROSS JOIN records ON records.key = value',
      { keys: JSON.stringify(keys.slice(from, from + BATCH)) },
    );
    for (const { key } of rows.filter((row) => holdsAny(row.data) || holdsAny(row.server_data)))
      rewriteRow(db, collection, key, (values) => withoutDropped(dropped, values));
  }
  dropChanges(db, collection.key, dropped);
}

function dropChanges(db: MirrorDb, collectionKey: number, dropped: Dropped): void {
  const rows = db.raw<{ key: number; fields: string }>(
    `SELECT changes.key, fields FROM changes CROSS JOIN records ON records.key = record_key
     WHERE collection_key = @collectionKey`,
    { collectionKey },
  );
  for (const { key, fields } of rows) {
    const kept = (JSON.parse(fields) as FieldChange[])
      .filter(({ fieldId }) => !dropped.fieldIds.includes(fieldId))
      .map(({ fieldId, before, after }) => ({
        fieldId,
        before: withoutDropped(dropped, { [fieldId]: before })[fieldId],
        after: withoutDropped(dropped, { [fieldId]: after })[fieldId],
      }));
    const json = JSON.stringify(kept);
    if (kept.length === 0) db.prepare('DELETE FROM changes WHERE key = ?').run(key);
    else if (json !== fields)
      db.prepare('UPDATE changes SET fields = ? WHERE key = ?').run(json, key);
  }
}
