import type { MirrorDb } from './tables.ts';

/** A record that holds only what its listed row said. */
export interface Owed {
  readonly key: number;
  readonly collectionKey: number;
  readonly id: string;
  readonly fingerprint: string;
}

const OWED = `
  SELECT key, records.collection_key AS collectionKey, id, fingerprint FROM owed_details
  CROSS JOIN records ON records.key = owed_details.record_key`;

export function noteOwed(db: MirrorDb, collectionKey: number, recordKey: number): void {
  db.prepare('INSERT OR REPLACE INTO owed_details VALUES (?, ?, NULL)').run(
    recordKey,
    collectionKey,
  );
}

export function forgetOwed(db: MirrorDb, recordKey: number): void {
  db.prepare('DELETE FROM owed_details WHERE record_key = ?').run(recordKey);
}

/** The platform lists it, and will not give its details. */
export function noteRefused(db: MirrorDb, recordKey: number, now: number): void {
  db.prepare('UPDATE owed_details SET refused_at = ? WHERE record_key = ?').run(now, recordKey);
}

export function owedById(db: MirrorDb, collectionKey: number, id: string): Owed | undefined {
  const sql = `${OWED} WHERE owed_details.record_key =
    (SELECT key FROM records WHERE id = @id AND collection_key = @collectionKey)`;
  return db.raw<Owed>(sql, { collectionKey, id })[0];
}

/** Newest first. Those refused within `patienceMs` of `now` are left out, and the others go last. */
export function newestOwed(
  db: MirrorDb,
  collectionKeys: readonly number[],
  bounds: { readonly now: number; readonly patienceMs: number; readonly limit: number },
): Owed[] {
  return db.raw<Owed>(
    `${OWED} LEFT JOIN events ON events.record_key = key
     WHERE owed_details.collection_key IN (SELECT value FROM json_each(@keys))
       AND (refused_at IS NULL OR abs(@now - refused_at) >= @patienceMs)
     ORDER BY refused_at IS NOT NULL, at DESC LIMIT @limit`,
    { ...bounds, keys: JSON.stringify(collectionKeys) },
  );
}

interface OwedCounts {
  readonly toCome: number;
  readonly refused: number;
}

export function countOwed(db: MirrorDb, key: number): OwedCounts {
  const sql = `SELECT count(*) - count(refused_at) AS toCome, count(refused_at) AS refused
    FROM owed_details WHERE collection_key = @key`;
  return db.raw<OwedCounts>(sql, { key })[0] ?? { toCome: 0, refused: 0 };
}
