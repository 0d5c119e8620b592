import { isLocalId } from '../../domain/outbox.ts';
import { mapRefs, type Changes } from '../../domain/values.ts';
import type { JournalDb } from './tables.ts';

export function saveAlias(
  db: JournalDb,
  connectionId: string,
  localId: string,
  remoteId: string,
): void {
  db.run(
    db.query
      .insertInto('aliases')
      .values({ local_id: localId, connection_id: connectionId, remote_id: remoteId })
      .onConflict((conflict) => conflict.doNothing()),
  );
}

/** A screen may still hold the local id of a record that has been sent since. */
export function currentId(db: JournalDb, id: string): string {
  if (!isLocalId(id)) return id;
  const row = db.get(db.query.selectFrom('aliases').select('remote_id').where('local_id', '=', id));
  return row?.remote_id ?? id;
}

/** Records that these values link to may have been sent since the user saw them. */
export function withCurrentIds<T extends Changes>(db: JournalDb, values: T): T {
  return mapRefs(values, (ref) => ({ ...ref, id: currentId(db, ref.id) }));
}

/** Whether an earlier create is already known to have made this record. */
export function isClaimed(db: JournalDb, connectionId: string, remoteId: string): boolean {
  const query = db.query
    .selectFrom('aliases')
    .select('local_id')
    .where('remote_id', '=', remoteId)
    .where('connection_id', '=', connectionId);
  return db.get(query) !== undefined;
}

/** The id that a record had when this profile first saw it. */
export function firstId(db: JournalDb, connectionId: string, id: string): string {
  const query = db.query
    .selectFrom('aliases')
    .select('local_id')
    .where('remote_id', '=', id)
    .where('connection_id', '=', connectionId);
  return db.get(query)?.local_id ?? id;
}
