import type { Pending } from '../../domain/outbox.ts';
import type { MirrorDb, Timing } from './tables.ts';

/** Whose events to list in one collection. An event needs to meet only one of the conditions. */
export interface Owners {
  readonly everyone?: boolean;
  readonly personId?: string;
  readonly roleIds?: readonly string[];
  /** Those with no assignee and no role. */
  readonly unassigned?: boolean;
  /** These records, whoever has them. */
  readonly keys?: readonly number[];
}

/** One stretch of an index. `to` is left out; a date counts as its midnight in UTC. */
export interface Span {
  readonly timing: Timing;
  readonly from: number;
  readonly to: number;
}

export interface AgendaQuery extends Span {
  readonly collectionKey: number;
  /** Open activities and tasks, or records that only have a date, such as shifts. */
  readonly index: 'open' | 'dated';
  readonly owners: Owners;
}

export interface AgendaRow {
  readonly key: number;
  readonly at: number;
  readonly timing: Timing;
}

// Both indexes cover these queries, so counting reads no record.
const SOURCES = {
  open: 'events INDEXED BY events_open WHERE open = 1',
  dated: "events INDEXED BY events_dated WHERE kind = 'dated'",
};

const MATCHING = `collection = @collectionKey AND timing = @timing AND at >= @from AND at < @to
  AND (
    @everyone OR assignee = @personId OR (@unassigned AND assignee IS NULL AND role IS NULL)
    OR role IN (SELECT value FROM json_each(@roleIds))
    OR record_key IN (SELECT value FROM json_each(@keys))
  )`;

function parametersOf({ owners, ...query }: AgendaQuery): Record<string, unknown> {
  return {
    ...query,
    everyone: Number(owners.everyone ?? false),
    unassigned: Number(owners.unassigned ?? false),
    personId: owners.personId ?? null,
    roleIds: JSON.stringify(owners.roleIds ?? []),
    keys: JSON.stringify(owners.keys ?? []),
  };
}

/** The first `limit` rows of a span, or with `fromEnd` the last. Null takes them all. */
export function agendaRows(
  db: MirrorDb,
  query: AgendaQuery,
  limit: number | null,
  fromEnd = false,
): AgendaRow[] {
  const direction = fromEnd ? 'DESC' : 'ASC';
  return db.raw<AgendaRow>(
    `SELECT record_key AS key, at, timing FROM ${SOURCES[query.index]} AND ${MATCHING}
     ORDER BY at ${direction}, record_key ${direction} LIMIT @limit`,
    { ...parametersOf(query), limit: limit ?? -1 },
  );
}

export function countAgendaRows(db: MirrorDb, query: AgendaQuery): number {
  const sql = `SELECT count(*) AS count FROM ${SOURCES[query.index]} AND ${MATCHING}`;
  return db.raw<{ count: number }>(sql, parametersOf(query))[0]?.count ?? 0;
}

export interface UnsentRow extends AgendaRow {
  readonly op: Pending['op'];
}

/** A collection's open events that have unsent work. */
export function unsentRows(db: MirrorDb, collectionKey: number): UnsentRow[] {
  return db.raw<UnsentRow>(
    `SELECT key, at, timing, pending ->> 'op' AS op FROM records INDEXED BY records_pending
     CROSS JOIN events ON record_key = key
     WHERE records.collection_key = @collectionKey AND pending IS NOT NULL AND open = 1`,
    { collectionKey },
  );
}
