import { holdsLogged, withDerived } from '../../domain/logged-activities/delivered.ts';
import { withCalculated } from '../../domain/packs/calculate.ts';
import type { StoredCollection } from './catalog.ts';
import { refreshFulfilled } from './fulfilment.ts';
import { rewriteRow } from './rewrite-row.ts';
import type { MirrorDb } from './tables.ts';

/**
 * Brings stored rows in line with a changed pack or delivery mapping, offline. It runs inside the
 * caller's transaction.
 */
export function recalculate(db: MirrorDb, collection: StoredCollection): void {
  const rows = db
    .prepare<{ key: number; id: string }>(
      'SELECT key, id FROM records WHERE collection_key = ? ORDER BY key',
    )
    .all(collection.key);
  for (const { key, id } of rows) {
    const values = rewriteRow(db, collection, key, (old) =>
      withCalculated(collection, holdsLogged(collection) ? withDerived(collection, old) : old),
    );
    refreshFulfilled(db, collection, id, [values]);
  }
}
