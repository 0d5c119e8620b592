import {
  NEVER_PULLED,
  NEVER_SYNCED,
  type PullState,
  type SyncState,
} from '../../domain/pull-state.ts';
import { countSkipped } from './skipped.ts';
import type { MirrorDb } from './tables.ts';

const SEEN_KEYS = 'SELECT value FROM seen_pages, json_each(keys) WHERE collection_key = @key';

/** Rows the platform holds: all but those made here and not yet confirmed. */
const ON_SERVER = '(pending IS NULL OR server_data IS NOT NULL)';

const OPEN_BEFORE = 'events WHERE open = 1 AND collection = @key AND at < @end';

export function pullStateOf(db: MirrorDb, collectionKey: number): PullState {
  const row = db.get(
    db.query.selectFrom('collections').select('pull_state').where('key', '=', collectionKey),
  );
  return row ? (JSON.parse(row.pull_state) as PullState) : NEVER_PULLED;
}

export function updatePullState(db: MirrorDb, key: number, patch: Partial<PullState>): void {
  db.transaction(() => {
    const state = JSON.stringify({ ...pullStateOf(db, key), ...patch });
    db.run(db.query.updateTable('collections').set({ pull_state: state }).where('key', '=', key));
  });
}

export function resetPull(db: MirrorDb, collectionKey: number): void {
  updatePullState(db, collectionKey, NEVER_PULLED);
  clearSeen(db, collectionKey);
  db.run(db.query.deleteFrom('skipped').where('collection_key', '=', collectionKey));
}

export function syncStateOf(db: MirrorDb, connectionId: string): SyncState {
  const row = db.get(
    db.query.selectFrom('connections').select('sync_state').where('id', '=', connectionId),
  );
  return row ? (JSON.parse(row.sync_state) as SyncState) : NEVER_SYNCED;
}

export function updateSyncState(db: MirrorDb, id: string, patch: Partial<SyncState>): void {
  db.transaction(() => {
    const state = JSON.stringify({ ...syncStateOf(db, id), ...patch });
    db.run(db.query.updateTable('connections').set({ sync_state: state }).where('id', '=', id));
  });
}

export function markSeen(db: MirrorDb, collectionKey: number, keys: readonly number[]): void {
  const page = { collection_key: collectionKey, keys: JSON.stringify(keys) };
  db.run(db.query.insertInto('seen_pages').values(page));
}

/** The keys of those among `ids` that the mirror holds. */
export function keysOf(db: MirrorDb, key: number, ids: readonly string[]): number[] {
  const sql = `
    SELECT records.key FROM json_each(@ids) AS listed
    CROSS JOIN records ON records.id = listed.value AND collection_key = @key`;
  return db.raw<{ key: number }>(sql, { key, ids: JSON.stringify(ids) }).map((row) => row.key);
}

export function clearSeen(db: MirrorDb, collectionKey: number): void {
  db.run(db.query.deleteFrom('seen_pages').where('collection_key', '=', collectionKey));
}

export function countSeen(db: MirrorDb, key: number): number {
  const sql = `SELECT count(DISTINCT value) AS count FROM (${SEEN_KEYS})`;
  return db.raw<{ count: number }>(sql, { key })[0]?.count ?? 0;
}

/** Ids that the mirror holds and the pass in progress has not met. */
export function unseenIds(db: MirrorDb, key: number): string[] {
  // The inner query reads only an index, so no row that was met is read again.
  const unseen = `SELECT key FROM records WHERE collection_key = @key AND key NOT IN (${SEEN_KEYS})`;
  const sql = `SELECT id FROM records WHERE key IN (${unseen}) AND ${ON_SERVER} ORDER BY key`;
  return db.raw<{ id: string }>(sql, { key }).map(({ id }) => id);
}

/** The same, among the records whose event is dated at or after `start`. */
export function unseenIdsFrom(db: MirrorDb, key: number, start: number): string[] {
  const unseen = `
    SELECT record_key FROM events
    WHERE collection = @key AND at >= @start AND record_key NOT IN (${SEEN_KEYS})`;
  const sql = `SELECT id FROM records WHERE key IN (${unseen}) AND ${ON_SERVER} ORDER BY key`;
  return db.raw<{ id: string }>(sql, { key, start }).map(({ id }) => id);
}

/** The same, among the events that are still to be done and are undated or due before `end`. */
export function unseenOpenIdsBefore(db: MirrorDb, key: number, end: number): string[] {
  const unseen = `SELECT record_key FROM ${OPEN_BEFORE} AND record_key NOT IN (${SEEN_KEYS})`;
  const sql = `SELECT id FROM records WHERE key IN (${unseen}) AND ${ON_SERVER} ORDER BY key`;
  return db.raw<{ id: string }>(sql, { key, end }).map(({ id }) => id);
}

export function countOpenBefore(db: MirrorDb, key: number, end: number): number {
  const sql = `SELECT count(*) AS count FROM ${OPEN_BEFORE}`;
  return db.raw<{ count: number }>(sql, { key, end })[0]?.count ?? 0;
}

/** No data goes with them, so unlike records they need no confirming. */
export function forgetUnseenSkipped(db: MirrorDb, key: number): void {
  const sql = `DELETE FROM skipped WHERE collection_key = @key AND -key NOT IN (${SEEN_KEYS})`;
  db.prepare(sql).run({ key });
}

/** What the platform's own total should be: the records here, and those left out on purpose. */
export function countAccountedFor(db: MirrorDb, key: number): number {
  return countOnServer(db, key) + countSkipped(db, key);
}

export function countOnServer(db: MirrorDb, key: number): number {
  const sql = `
    SELECT record_count - (
      SELECT count(*) FROM records INDEXED BY records_pending
      WHERE collection_key = @key AND pending IS NOT NULL AND server_data IS NULL
    ) AS count FROM collections WHERE key = @key`;
  return db.raw<{ count: number }>(sql, { key })[0]?.count ?? 0;
}
