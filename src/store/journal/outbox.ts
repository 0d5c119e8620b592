import { sql, type Insertable, type Selectable } from 'kysely';
import { entryWithoutDropped } from '../../domain/exclusion.ts';
import { entrySchema, type Entry, type NewEntry } from '../../domain/outbox.ts';
import { exclusionsOf } from './exclusions.ts';
import { platformTimeOf } from './platform-time.ts';
import type { JournalDb, JournalTables } from './tables.ts';

type Row = JournalTables['outbox'];

interface Scope {
  readonly connectionId?: string;
  readonly collectionId?: string;
  readonly recordId?: string;
}

type CollectionScope = Pick<Entry, 'connectionId' | 'collectionId'>;

function toEntry({ body, seq, revision }: Selectable<Row>): Entry {
  return entrySchema.parse({ ...(JSON.parse(body) as object), seq, revision });
}

function toRow(entry: Entry): Insertable<Row> {
  return {
    id: entry.id,
    revision: entry.revision,
    connection_id: entry.connectionId,
    collection_id: entry.collectionId,
    record_id: entry.recordId,
    closed_at: entry.finishedAt ?? entry.discardedAt,
    body: JSON.stringify({ ...entry, seq: undefined, revision: undefined }),
  };
}

function storable(db: JournalDb, entry: Entry): Entry {
  const { dropped } = exclusionsOf(db, entry.connectionId);
  return entryWithoutDropped(dropped[entry.collectionId], entry);
}

/** Entries that are neither done nor discarded, oldest first. */
export function openEntries(db: JournalDb, scope: Scope = {}): Entry[] {
  let query = db.query.selectFrom('outbox').selectAll().where('closed_at', 'is', null);
  if (scope.connectionId) query = query.where('connection_id', '=', scope.connectionId);
  if (scope.collectionId) query = query.where('collection_id', '=', scope.collectionId);
  if (scope.recordId) query = query.where('record_id', '=', scope.recordId);
  return db.all(query.orderBy('seq')).map(toEntry);
}

type Standing = Pick<Entry, 'id' | 'connectionId' | 'state' | 'candidates'>;

/** Where each open entry stands, oldest first. It reads no values, so thousands cost little. */
export function openStandings(db: JournalDb): Standing[] {
  const query = `SELECT id, connection_id AS connectionId, body ->> 'state' AS state,
      body ->> 'candidates' IS NOT NULL AS asks
    FROM outbox WHERE closed_at IS NULL ORDER BY seq`;
  return db
    .raw<Omit<Standing, 'candidates'> & { asks: number }>(query)
    .map(({ asks, ...rest }) => ({ ...rest, candidates: asks ? [] : null }));
}

/** The open entries of these records, oldest first. */
export function openEntriesOf(
  db: JournalDb,
  { connectionId, collectionId }: CollectionScope,
  recordIds: readonly string[],
): Entry[] {
  const query = `SELECT outbox.* FROM json_each(@ids) CROSS JOIN outbox ON record_id = value
    WHERE closed_at IS NULL AND connection_id = @connectionId AND collection_id = @collectionId
    ORDER BY seq`;
  const ids = JSON.stringify([...new Set(recordIds)]);
  return db.raw<Selectable<Row>>(query, { connectionId, collectionId, ids }).map(toEntry);
}

/** The open entries whose values name any of these records, oldest first. */
export function entriesNaming(
  db: JournalDb,
  { connectionId, collectionId }: Pick<Scope, 'collectionId'> & Pick<Entry, 'connectionId'>,
  recordIds: readonly string[],
): Entry[] {
  const query = `SELECT * FROM outbox WHERE +connection_id = @connectionId AND seq IN (
      SELECT seq FROM json_each(@ids) CROSS JOIN outbox_refs ON ref_id = value
      ${collectionId ? 'WHERE collection_id = @collectionId' : ''}
    ) ORDER BY seq`;
  const ids = JSON.stringify(recordIds);
  return db.raw<Selectable<Row>>(query, { connectionId, collectionId, ids }).map(toEntry);
}

function inDoubt(
  db: JournalDb,
  { connectionId, collectionId }: CollectionScope,
  more = '',
): Entry[] {
  const query = `SELECT * FROM outbox INDEXED BY outbox_in_doubt
    WHERE closed_at IS NULL AND body ->> 'state' = 'unknown' ${more}
      AND connection_id = @connectionId AND collection_id = @collectionId ORDER BY seq`;
  return db.raw<Selectable<Row>>(query, { connectionId, collectionId }).map(toEntry);
}

/** A collection's open entries whose request may have landed. */
export function entriesInDoubt(db: JournalDb, scope: CollectionScope): Entry[] {
  return inDoubt(db, scope);
}

/** Those in doubt that the user has not been asked about. */
export function entriesAwaitingLookup(db: JournalDb, scope: CollectionScope): Entry[] {
  return inDoubt(db, scope, "AND body ->> 'candidates' IS NULL");
}

/** The entries made after this one on its record, open or closed, oldest first. */
export function laterEntries(db: JournalDb, entry: Entry): Entry[] {
  const query = db.query
    .selectFrom('outbox')
    .selectAll()
    .where('seq', '>', entry.seq)
    .where('connection_id', '=', entry.connectionId)
    .where('collection_id', '=', entry.collectionId)
    .where('record_id', '=', entry.recordId);
  return db.all(query.orderBy('seq')).map(toEntry);
}

/** Done and discarded entries, the latest first. */
export function closedEntries(db: JournalDb, limit: number): Entry[] {
  const closed = db.query.selectFrom('outbox').selectAll().where('closed_at', 'is not', null);
  return db
    .all(closed.orderBy('closed_at', 'desc').orderBy('seq', 'desc').limit(limit))
    .map(toEntry);
}

/** The creates that are done, though nobody has seen yet how the platform stored them. */
export function entriesAwaitingReadBack(db: JournalDb, connectionId: string): Entry[] {
  const query = db.query
    .selectFrom('outbox')
    .selectAll()
    .where('connection_id', '=', connectionId)
    .where(sql<boolean>`body ->> 'awaitsReadBack' AND body ->> 'state' = 'done'`);
  return db.all(query).map(toEntry);
}

/** A collection's entries that were discarded at or after `at` and never sent, the last made first. */
export function discardedSince(
  db: JournalDb,
  { connectionId, collectionId }: CollectionScope,
  at: number,
): Entry[] {
  const query = db.query
    .selectFrom('outbox')
    .selectAll()
    .where('connection_id', '=', connectionId)
    .where('collection_id', '=', collectionId)
    .where('closed_at', '>=', at)
    .where(sql<boolean>`body ->> 'finishedAt' IS NULL`);
  return db.all(query.orderBy('seq', 'desc')).map(toEntry);
}

export function entryById(db: JournalDb, id: string): Entry | null {
  const row = db.get(db.query.selectFrom('outbox').selectAll().where('id', '=', id));
  return row ? toEntry(row) : null;
}

export function insertEntry(db: JournalDb, draft: NewEntry): Entry {
  // Validated before writing, so that nothing is saved that could not be loaded again.
  const entry = storable(db, entrySchema.parse({ ...draft, seq: 0, revision: 0 }));
  const [row] = db.all(db.query.insertInto('outbox').values(toRow(entry)).returning('seq'));
  return { ...entry, ...row };
}

/** Null when the entry has changed since it was read. */
export function updateEntry(db: JournalDb, entry: Entry, patch: Partial<Entry>): Entry | null {
  const closes = typeof (patch.finishedAt ?? patch.discardedAt) === 'number';
  const closedAfter = closes ? platformTimeOf(db, entry.connectionId) : entry.closedAfter;
  const revision = entry.revision + 1;
  const next = storable(db, entrySchema.parse({ ...entry, ...patch, closedAfter, revision }));
  const changed = db.run(
    db.query
      .updateTable('outbox')
      .set(toRow(next))
      .where('id', '=', entry.id)
      .where('revision', '=', entry.revision),
  );
  return changed ? next : null;
}

/** Takes newly excluded fields out of a connection's entries. No revision rises, so one in flight can still be finished. */
export function rewriteEntries(
  db: JournalDb,
  connectionId: string,
  titleOf: (entry: Entry) => string,
): void {
  db.transaction(() => {
    const own = db.query.selectFrom('outbox').selectAll().where('connection_id', '=', connectionId);
    for (const row of db.all(own)) {
      const entry = toEntry(row);
      const { body } = toRow(storable(db, { ...entry, title: titleOf(entry) }));
      if (body !== row.body)
        db.run(db.query.updateTable('outbox').set({ body }).where('id', '=', row.id));
    }
  });
}

/** Gives an entry the last place in the order. */
export function moveToBack(db: JournalDb, entry: Entry): Entry {
  db.run(db.query.deleteFrom('outbox').where('id', '=', entry.id));
  const [row] = db.all(db.query.insertInto('outbox').values(toRow(entry)).returning('seq'));
  return { ...entry, ...row };
}

/** Those closed before `time` by the laptop's clock and by the platform's. */
export function forgetClosedEntries(db: JournalDb, connectionId: string, time: number): void {
  db.run(
    db.query
      .deleteFrom('outbox')
      .where('connection_id', '=', connectionId)
      .where('closed_at', '<', time)
      .where(sql<boolean>`coalesce(body ->> 'closedAfter', closed_at) < ${time}`),
  );
}
