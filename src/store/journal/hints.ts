import { DAY } from '../../domain/clock.ts';
import { SatchelError } from '../../domain/errors.ts';
import { MAX_WAITING_HINTS, type Hint } from '../../domain/hints.ts';
import type { JournalDb } from './tables.ts';

/** Handled hints are kept, to recognise repeats. A repeat of a forgotten one costs only a read. */
const REMEMBERED_MS = 7 * DAY;
const REMEMBERED_COUNT = 10_000;

export interface WaitingHint extends Omit<Hint, 'eventId'> {
  readonly seq: number;
  readonly failures: number;
}

/** Oldest first. */
export function waitingHints(db: JournalDb, connectionId: string): WaitingHint[] {
  return db.all(
    db.query
      .selectFrom('hints')
      .select(['seq', 'failures', 'collection_id as collectionId', 'record_id as recordId'])
      .where('connection_id', '=', connectionId)
      .where('followed_at', 'is', null)
      .orderBy('seq'),
  );
}

export function lastHintAt(db: JournalDb, connectionId: string): number | null {
  const own = db.query.selectFrom('hints').where('connection_id', '=', connectionId);
  return db.get(own.select('received_at').orderBy('seq', 'desc').limit(1))?.received_at ?? null;
}

/** False for a repeat, which writes nothing. */
export function saveHint(db: JournalDb, connectionId: string, hint: Hint, now: number): boolean {
  return db.transaction(() => {
    const own = db.query.selectFrom('hints').where('connection_id', '=', connectionId);
    if (db.get(own.select('seq').where('event_id', '=', hint.eventId))) return false;
    if (waitingHints(db, connectionId).length >= MAX_WAITING_HINTS)
      throw new SatchelError('busy', 'Too many changes are waiting to be read.');
    db.run(
      db.query.insertInto('hints').values({
        connection_id: connectionId,
        event_id: hint.eventId,
        collection_id: hint.collectionId,
        record_id: hint.recordId,
        received_at: now,
      }),
    );
    return true;
  });
}

export function noteHintsFailed(db: JournalDb, seqs: readonly number[]): void {
  db.run(
    db.query
      .updateTable('hints')
      .set((row) => ({ failures: row('failures', '+', 1) }))
      .where('seq', 'in', seqs),
  );
}

/** Also forgets the oldest that were followed before. */
export function noteHintsFollowed(db: JournalDb, seqs: readonly number[], now: number): void {
  db.transaction(() => {
    db.run(db.query.updateTable('hints').set({ followed_at: now }).where('seq', 'in', seqs));
    db.run(
      db.query
        .deleteFrom('hints')
        .where('followed_at', 'is not', null)
        .where((row) =>
          row('followed_at', '<', now - REMEMBERED_MS).or(
            'seq',
            '<=',
            Math.max(...seqs) - REMEMBERED_COUNT,
          ),
        ),
    );
  });
}
