import { draftSchema, draftWithoutDropped, type Draft } from '../../domain/drafts.ts';
import { exclusionsOf } from './exclusions.ts';
import type { JournalDb } from './tables.ts';

/** The latest first. */
export function listDrafts(db: JournalDb): Draft[] {
  return db
    .all(db.query.selectFrom('log_drafts').select('body').orderBy('saved_at', 'desc'))
    .map(({ body }) => draftSchema.parse(JSON.parse(body)));
}

function bodyOf(db: JournalDb, draft: Draft): string {
  const { dropped } = exclusionsOf(db, draft.connectionId);
  return JSON.stringify(draftWithoutDropped(dropped[draft.collectionId ?? ''], draft));
}

/** Takes newly excluded fields out of a connection's drafts. */
export function rewriteDrafts(
  db: JournalDb,
  connectionId: string,
  renamed: (draft: Draft) => Draft,
): void {
  db.transaction(() => {
    for (const draft of listDrafts(db).filter((each) => each.connectionId === connectionId)) {
      const body = bodyOf(db, renamed(draft));
      db.run(db.query.updateTable('log_drafts').set({ body }).where('id', '=', draft.id));
    }
  });
}

export function saveDraft(db: JournalDb, draft: Draft, now: number): void {
  const row = { connection_id: draft.connectionId, saved_at: now, body: bodyOf(db, draft) };
  db.run(
    db.query
      .insertInto('log_drafts')
      .values({ id: draft.id, ...row })
      .onConflict((conflict) => conflict.doUpdateSet(row)),
  );
}

export function deleteDraft(db: JournalDb, id: string): void {
  db.run(db.query.deleteFrom('log_drafts').where('id', '=', id));
}

export function hasDraft(db: JournalDb, id: string): boolean {
  return db.get(db.query.selectFrom('log_drafts').select('id').where('id', '=', id)) !== undefined;
}
