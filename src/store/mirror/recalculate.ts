import { withCalculated } from '../../domain/packs/calculate.ts';
import type { StoredCollection } from './catalog.ts';
import { decodeValues, encodeValues } from './encoding.ts';
import { indexRecord, unindexRecord } from './record-indexes.ts';
import type { MirrorDb } from './tables.ts';

interface Row {
  readonly title: string;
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
    const row = db
      .prepare<Row>('SELECT title, data, server_data FROM records WHERE key = ?')
      .get(key);
    if (!row) continue;
    const [data, serverData] = [again(row.data), row.server_data && again(row.server_data)];
    db.prepare('UPDATE records SET data = ?, server_data = ? WHERE key = ?').run(
      data,
      serverData,
      key,
    );
    unindexRecord(db, key);
    indexRecord(db, collection, key, row.title, decodeValues(collection, data));
  }
}
