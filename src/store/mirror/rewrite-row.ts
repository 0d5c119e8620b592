import { titleOf } from '../../domain/collections.ts';
import { fold } from '../../domain/fold.ts';
import type { Values } from '../../domain/values.ts';
import type { StoredCollection } from './catalog.ts';
import { decodeValues, encodeValues } from './encoding.ts';
import { indexRecord, unindexRecord } from './record-indexes.ts';
import type { MirrorDb } from './tables.ts';

interface Row {
  readonly data: string;
  readonly server_data: string | null;
}

/** Derives a row's values again, both those shown and the platform's own. Gives those shown. */
export function rewriteRow(
  db: MirrorDb,
  collection: StoredCollection,
  key: number,
  derive: (values: Values) => Values,
): Values {
  const row = db.prepare<Row>('SELECT data, server_data FROM records WHERE key = ?').get(key);
  if (!row) return {};
  const again = (data: string): string =>
    encodeValues(collection, derive(decodeValues(collection, data)));
  const [data, serverData] = [again(row.data), row.server_data && again(row.server_data)];
  const values = decodeValues(collection, data);
  const title = titleOf(collection, values);
  db.prepare(
    'UPDATE records SET (title, folded_title, data, server_data) = (?, ?, ?, ?) WHERE key = ?',
  ).run(title, fold(title), data, serverData, key);
  unindexRecord(db, key);
  indexRecord(db, collection, key, title, values);
  return values;
}
