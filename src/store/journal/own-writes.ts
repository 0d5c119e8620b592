import type { JournalDb } from './tables.ts';

/** Whether the outbox has work for this collection that is open, or was closed at or after `at`. */
export function hasEntriesSince(
  db: JournalDb,
  collection: { readonly connectionId: string; readonly id: string },
  at: number,
): boolean {
  const query = db.query
    .selectFrom('outbox')
    .select('seq')
    .where('connection_id', '=', collection.connectionId)
    .where('collection_id', '=', collection.id)
    .where((where) => where.or([where('closed_at', 'is', null), where('closed_at', '>=', at)]));
  return db.get(query.limit(1)) !== undefined;
}
