import type { StoredCollection } from './catalog.ts';
import type { MirrorDb } from './tables.ts';

// A record that the settings leave out is noted by its id alone, so that a pull can still be
// counted against the platform's total. Its key is negative, to share `seen_pages` with records.

export function noteSkipped(
  db: MirrorDb,
  collection: StoredCollection,
  id: string,
  fingerprint: string | null,
): number {
  const known = skippedKey(db, collection.key, id, fingerprint);
  if (known !== undefined) return known;
  db.prepare(
    `INSERT INTO skipped (collection_key, id, fingerprint) VALUES (?, ?, ?)
     ON CONFLICT DO UPDATE SET fingerprint = excluded.fingerprint`,
  ).run(collection.key, id, fingerprint);
  return noteSkipped(db, collection, id, fingerprint);
}

/** Given a fingerprint, only if the record has not changed since it was left out. */
export function skippedKey(
  db: MirrorDb,
  collectionKey: number,
  id: string,
  fingerprint?: string | null,
): number | undefined {
  const row = db
    .prepare<{ key: number; fingerprint: string | null }>(
      'SELECT key, fingerprint FROM skipped WHERE collection_key = ? AND id = ?',
    )
    .get(collectionKey, id);
  return row && (fingerprint === undefined || fingerprint === row.fingerprint)
    ? -row.key
    : undefined;
}

export function forgetSkipped(db: MirrorDb, collectionKey: number, id: string): void {
  db.prepare('DELETE FROM skipped WHERE collection_key = ? AND id = ?').run(collectionKey, id);
}

export function countSkipped(db: MirrorDb, key: number): number {
  const sql = 'SELECT count(*) AS count FROM skipped WHERE collection_key = @key';
  return db.raw<{ count: number }>(sql, { key })[0]?.count ?? 0;
}

/** Drops the field changes that were noted between pulls before `start`. */
export function forgetChangesBefore(db: MirrorDb, collectionKey: number, start: number): void {
  db.prepare(
    `DELETE FROM changes WHERE at < ?
     AND (SELECT collection_key FROM records WHERE records.key = record_key) = ?`,
  ).run(start, collectionKey);
}
