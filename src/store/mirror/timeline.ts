import type { FieldChange } from '../../domain/merge.ts';
import type { StoredRecord } from './records.ts';
import { LANE, type MirrorDb } from './tables.ts';

/** A place on a timeline. Events have their record's key; field changes a negative one. */
export interface TimelinePosition {
  readonly at: number;
  readonly key: number;
}

export interface TimelineRow extends TimelinePosition {
  /** Null for an event. */
  readonly changes: readonly FieldChange[] | null;
}

/** Whose open events to list. */
export interface AgendaScope {
  readonly connectionId: string;
  /** Null for everyone's. Events with no assignee or role are everyone's too. */
  readonly personId: string | null;
  readonly roleIds: readonly string[];
}

const LINKED_EVENTS = `
  SELECT links.at, links.source_key AS key FROM links
  CROSS JOIN events ON events.record_key = links.source_key
  CROSS JOIN records ON records.key = links.source_key
  CROSS JOIN collections ON collections.key = records.collection_key
  WHERE target_id = @id AND lane = @lane AND connection_id = @connectionId`;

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

/** A page of a record's past, newest first. A finished activity gives way to its own report. */
export function pastRows(
  db: MirrorDb,
  record: StoredRecord,
  before: TimelinePosition | null,
  limit: number,
): TimelineRow[] {
  const page = { ...(before ?? { at: Number.MAX_SAFE_INTEGER, key: 0 }), limit };
  const events = db.raw<TimelinePosition>(
    `${LINKED_EVENTS} AND (links.at, links.source_key) < (@at, @key)
       AND NOT EXISTS (
         SELECT 1 FROM records AS report CROSS JOIN links AS link ON link.source_key = report.key
         WHERE report.id = events.outcome AND +link.target_id = @id
       )
     ORDER BY links.at DESC, links.source_key DESC LIMIT @limit`,
    { ...page, id: record.id, lane: LANE.past, connectionId: record.collection.connectionId },
  );
  const changes = db.raw<TimelinePosition & { fields: string }>(
    `SELECT at, key - @offset AS key, fields FROM changes
     WHERE record_key = @recordKey AND (at, changes.key - @offset) < (@at, @key)
     ORDER BY at DESC, changes.key DESC LIMIT @limit`,
    { ...page, recordKey: record.key, offset: Number.MAX_SAFE_INTEGER },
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

/** Open events in one connection, in time order. */
export function agendaRows(db: MirrorDb, scope: AgendaScope): TimelinePosition[] {
  return db.raw<TimelinePosition>(
    `SELECT at, record_key AS key FROM events
     CROSS JOIN records ON records.key = record_key
     CROSS JOIN collections ON collections.key = records.collection_key
     WHERE open = 1 AND connection_id = @connectionId AND (
       @personId IS NULL OR assignee = @personId OR (assignee IS NULL AND role IS NULL)
       OR role IN (SELECT value FROM json_each(@roleIds)) OR pending IS NOT NULL
     )
     ORDER BY at, record_key`,
    { ...scope, roleIds: JSON.stringify(scope.roleIds) },
  );
}
