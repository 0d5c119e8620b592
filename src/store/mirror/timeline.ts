import type { EventKind } from '../../domain/collections.ts';
import type { FieldChange } from '../../domain/merge.ts';
import type { StoredCollection } from './catalog.ts';
import type { StoredRecord } from './records.ts';
import { LANE, type MirrorDb } from './tables.ts';

/** A place on a timeline. Events have their record's key; field changes a negative one. */
export interface TimelinePosition {
  readonly at: number;
  readonly key: number;
}

export type TimelineKind = EventKind | 'change';

export interface TimelineFilter {
  /** Null for all. */
  readonly kinds: readonly TimelineKind[] | null;
  /** The connection's collections. */
  readonly collections: readonly StoredCollection[];
  /** Keys of events that are not past yet. */
  readonly ahead: readonly number[];
}

export interface TimelineRow extends TimelinePosition {
  /** Null for an event. */
  readonly changes: readonly FieldChange[] | null;
}

const EVENT_LINKS = `links
  CROSS JOIN events ON events.record_key = links.source_key
  CROSS JOIN records ON records.key = links.source_key
  CROSS JOIN collections ON collections.key = records.collection_key
  WHERE target_id = @id AND connection_id = @connectionId`;

const LINKED_EVENTS = `SELECT links.at, links.source_key AS key FROM ${EVENT_LINKS} AND lane = @lane`;

/** An entry in a platform's own history that says nothing is a change, not a comment. */
const KIND = `iif(
  events.kind = 'comment' AND records.data ->> (@noteSlots ->> ('$.c' || collections.key)) IS NULL,
  'change', events.kind
)`;

function noteSlots(collections: readonly StoredCollection[]): string {
  const slots = collections.flatMap(({ key, slots, event }) =>
    event?.note ? [[`c${key}`, slots.indexOf(event.note)]] : [],
  );
  return JSON.stringify(Object.fromEntries(slots));
}

/** The kinds that a record's timeline has. */
export function timelineKinds(
  db: MirrorDb,
  { id, key, collection }: StoredRecord,
  collections: readonly StoredCollection[],
): TimelineKind[] {
  const query = `SELECT ${KIND} AS kind FROM ${EVENT_LINKS} AND lane >= @lane
    UNION SELECT 'change' FROM changes WHERE record_key = @key`;
  const { connectionId } = collection;
  const parameters = { id, key, connectionId, lane: LANE.past, noteSlots: noteSlots(collections) };
  return db.raw<{ kind: TimelineKind }>(query, parameters).map(({ kind }) => kind);
}

/** Keys of a record's dated events, such as shifts, from an instant on. */
export function datedKeysSince(db: MirrorDb, record: StoredRecord, since: number): number[] {
  const { id, collection } = record;
  const parameters = { id, since, lane: LANE.past, connectionId: collection.connectionId };
  const query = `${LINKED_EVENTS} AND links.at >= @since AND events.kind = 'dated' ORDER BY links.at`;
  return db.raw<TimelinePosition>(query, parameters).map(({ key }) => key);
}

/** Keys of one collection's events from an instant on, oldest first. */
export function eventKeysSince(db: MirrorDb, collectionKey: number, since: number): number[] {
  return db
    .raw<TimelinePosition>(
      `SELECT key FROM records CROSS JOIN events ON record_key = key
       WHERE collection_key = @collectionKey AND at >= @since ORDER BY at, key`,
      { collectionKey, since },
    )
    .map(({ key }) => key);
}

/** Keys of what is still to be done for a record, soonest first. */
export function openEventKeys(db: MirrorDb, { id, collection }: StoredRecord): number[] {
  const parameters = { id, lane: LANE.open, connectionId: collection.connectionId };
  return db
    .raw<TimelinePosition>(`${LINKED_EVENTS} ORDER BY links.at, links.source_key`, parameters)
    .map(({ key }) => key);
}

/** Keys of a record's past events in one collection, oldest first. */
export function pastEventKeys(
  db: MirrorDb,
  { id, collection }: StoredRecord,
  collectionId: string,
): number[] {
  const parameters = { id, lane: LANE.past, connectionId: collection.connectionId, collectionId };
  const query = `${LINKED_EVENTS} AND collections.id = @collectionId ORDER BY links.at, links.source_key`;
  return db.raw<TimelinePosition>(query, parameters).map(({ key }) => key);
}

/** A page of a record's past, newest first. A finished activity gives way to its logged activity. */
export function pastRows(
  db: MirrorDb,
  record: StoredRecord,
  before: TimelinePosition | null,
  limit: number,
  { kinds, collections, ahead }: TimelineFilter,
): TimelineRow[] {
  const page = { ...(before ?? { at: Number.MAX_SAFE_INTEGER, key: 0 }), limit };
  const events = db.raw<TimelinePosition>(
    `${LINKED_EVENTS} AND (links.at, links.source_key) < (@at, @key)
       AND (@kinds IS NULL OR ${KIND} IN (SELECT value FROM json_each(@kinds)))
       AND links.source_key NOT IN (SELECT value FROM json_each(@ahead))
       AND NOT EXISTS (
         SELECT 1 FROM records AS report CROSS JOIN links AS link ON link.source_key = report.key
         WHERE report.id = events.outcome AND +link.target_id = @id
       )
     ORDER BY links.at DESC, links.source_key DESC LIMIT @limit`,
    {
      ...page,
      id: record.id,
      lane: LANE.past,
      connectionId: record.collection.connectionId,
      kinds: kinds && JSON.stringify(kinds),
      ahead: JSON.stringify(ahead),
      noteSlots: noteSlots(collections),
    },
  );
  const changes = db.raw<TimelinePosition & { fields: string }>(
    `SELECT at, key - @offset AS key, fields FROM changes
     WHERE record_key = @recordKey AND (at, changes.key - @offset) < (@at, @key)
     ORDER BY at DESC, changes.key DESC LIMIT @limit`,
    {
      ...page,
      limit: kinds && !kinds.includes('change') ? 0 : limit,
      recordKey: record.key,
      offset: Number.MAX_SAFE_INTEGER,
    },
  );
  return [
    ...events.map((event) => ({ ...event, changes: null })),
    ...changes.map(({ at, key, fields }) => ({
      at,
      key,
      changes: JSON.parse(fields) as FieldChange[],
    })),
  ]
    .sort((a, b) => b.at - a.at || b.key - a.key)
    .slice(0, limit);
}
