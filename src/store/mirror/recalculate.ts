import { titleOf } from '../../domain/collections.ts';
import { fold } from '../../domain/fold.ts';
import { withCalculated } from '../../domain/packs/calculate.ts';
import type { StoredCollection } from './catalog.ts';
import { decodeValues, encodeValues } from './encoding.ts';
import { indexRecord, unindexRecord } from './record-indexes.ts';
import type { MirrorDb } from './tables.ts';

interface Row {
  readonly data: string;
  readonly server_data: string | null;
}

/** Brings stored rows in line with a changed pack, offline. It runs inside the caller's transaction. */
export function recalculate(db: MirrorDb, collection: StoredCollection): void {
  const again = (data: string): string =>
    encodeValues(collection, withCalculated(collection, decodeValues(collection, data)));
  const keys = db
    .prepare<number>('SELECT key FROM records WHERE collection_key = ? ORDER BY key')
    .pluck()
    .all(collection.key);
  for (const key of keys) {
    const row = db.prepare<Row>('SELECT data, server_data FROM records WHERE key = ?').get(key);
    if (!row) continue;
    const [data, serverData] = [again(row.data), row.server_data && again(row.server_data)];
    const values = decodeValues(collection, data);
    const title = titleOf(collection, values);
    db.prepare(
      'UPDATE records SET (title, folded_title, data, server_data) = (?, ?, ?, ?) WHERE key = ?',
    ).run(title, fold(title), data, serverData, key);
    unindexRecord(db, key);
    indexRecord(db, collection, key, title, values);
  }
}
