import {
  loggedActivityDraftSchema,
  type LoggedActivityDraft,
} from '../../domain/logged-activities/draft.ts';
import type { JournalDb } from './tables.ts';

/** The latest first. */
export function listLogDrafts(db: JournalDb): LoggedActivityDraft[] {
  return db
    .all(db.query.selectFrom('log_drafts').select('body').orderBy('saved_at', 'desc'))
    .map(({ body }) => loggedActivityDraftSchema.parse(JSON.parse(body)));
}

export function saveLogDraft(db: JournalDb, draft: LoggedActivityDraft, now: number): void {
  const row = { connection_id: draft.connectionId, saved_at: now, body: JSON.stringify(draft) };
  db.run(
    db.query
      .insertInto('log_drafts')
      .values({ id: draft.id, ...row })
      .onConflict((conflict) => conflict.doUpdateSet(row)),
  );
}

export function deleteLogDraft(db: JournalDb, id: string): void {
  db.run(db.query.deleteFrom('log_drafts').where('id', '=', id));
}
