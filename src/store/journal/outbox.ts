import type { Insertable, Selectable } from 'kysely';
import { entrySchema, type Entry, type NewEntry } from '../../domain/outbox.ts';
import type { JournalDb, JournalTables } from './tables.ts';

type Row = JournalTables['outbox'];

interface Scope {
  readonly connectionId?: string;
  readonly collectionId?: string;
  readonly recordId?: string;
}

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

/** Entries that are neither done nor discarded, oldest first. */
export function openEntries(db: JournalDb, scope: Scope = {}): Entry[] {
  let query = db.query.selectFrom('outbox').selectAll().where('closed_at', 'is', null);
  if (scope.connectionId) query = query.where('connection_id', '=', scope.connectionId);
  if (scope.collectionId) query = query.where('collection_id', '=', scope.collectionId);
  if (scope.recordId) query = query.where('record_id', '=', scope.recordId);
  return db.all(query.orderBy('seq')).map(toEntry);
}

/** Done and discarded entries, the latest first. */
export function closedEntries(db: JournalDb, limit: number): Entry[] {
  const closed = db.query.selectFrom('outbox').selectAll().where('closed_at', 'is not', null);
  return db
    .all(closed.orderBy('closed_at', 'desc').orderBy('seq', 'desc').limit(limit))
    .map(toEntry);
}

/** A collection's entries that were discarded at or after `at` and never sent, the last made first. */
export function discardedSince(
  db: JournalDb,
  { connectionId, collectionId }: Pick<Entry, 'connectionId' | 'collectionId'>,
  at: number,
): Entry[] {
  const query = db.query
    .selectFrom('outbox')
    .selectAll()
    .where('connection_id', '=', connectionId)
    .where('collection_id', '=', collectionId)
    .where('closed_at', '>=', at);
  return db
    .all(query.orderBy('seq', 'desc'))
    .map(toEntry)
    .filter(({ finishedAt }) => finishedAt === null);
}

export function entryById(db: JournalDb, id: string): Entry | null {
  const row = db.get(db.query.selectFrom('outbox').selectAll().where('id', '=', id));
  return row ? toEntry(row) : null;
}

export function insertEntry(db: JournalDb, draft: NewEntry): Entry {
  // Validated before writing, so that nothing is saved that could not be loaded again.
  const entry = entrySchema.parse({ ...draft, seq: 0, revision: 0 });
  const [row] = db.all(db.query.insertInto('outbox').values(toRow(entry)).returning('seq'));
  return { ...entry, ...row };
}

/** Null when the entry has changed since it was read. */
export function updateEntry(db: JournalDb, entry: Entry, patch: Partial<Entry>): Entry | null {
  const next = entrySchema.parse({ ...entry, ...patch, revision: entry.revision + 1 });
  const changed = db.run(
    db.query
      .updateTable('outbox')
      .set(toRow(next))
      .where('id', '=', entry.id)
      .where('revision', '=', entry.revision),
  );
  return changed ? next : null;
}

/** Gives an entry the last place in the order. */
export function moveToBack(db: JournalDb, entry: Entry): Entry {
  db.run(db.query.deleteFrom('outbox').where('id', '=', entry.id));
  const [row] = db.all(db.query.insertInto('outbox').values(toRow(entry)).returning('seq'));
  return { ...entry, ...row };
}

export function forgetClosedEntries(db: JournalDb, closedBefore: number): void {
  db.run(db.query.deleteFrom('outbox').where('closed_at', '<', closedBefore));
}
