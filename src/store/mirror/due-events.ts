import type { MirrorDb } from './tables.ts';

export interface DueEvent {
  readonly key: number;
  readonly connectionId: string;
  readonly id: string;
  readonly assignee: string | null;
  readonly role: string | null;
}

/** Everyone's open events between two instants, soonest first. */
export function openEventsBetween(db: MirrorDb, from: number, to: number): DueEvent[] {
  return db.raw<DueEvent>(
    `SELECT record_key AS key, connection_id AS connectionId, records.id, assignee, role FROM events
     CROSS JOIN records ON records.key = record_key
     CROSS JOIN collections ON collections.key = records.collection_key
     WHERE open = 1 AND at BETWEEN @from AND @to ORDER BY at, record_key`,
    { from, to },
  );
}
