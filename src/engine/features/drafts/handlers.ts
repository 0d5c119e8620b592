import { z } from 'zod';
import { draftSchema, isBlank, type Draft } from '../../../domain/drafts.ts';
import { currentId } from '../../../store/journal/aliases.ts';
import { hasDraft, listDrafts, saveDraft } from '../../../store/journal/drafts.ts';
import { entryById } from '../../../store/journal/outbox.ts';
import type { EngineContext, ReadContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import { connectionAt } from '../../runtime/lookups.ts';
import { announceDraftCount, dropDraft } from './ending.ts';

/** A record that was made here gets another id once it is sent. */
function withCurrentRecord({ store }: ReadContext, draft: Draft): Draft {
  if (draft.form === 'log' || draft.recordId === null) return draft;
  return { ...draft, recordId: currentId(store.journal, draft.recordId) };
}

export const draftReadHandlers = {
  /** Forms that were begun and not saved, the latest first. */
  listDrafts: handler({ window: true, lane: 'quick' }, z.void(), (context: ReadContext) =>
    listDrafts(context.store.journal).map((draft) => withCurrentRecord(context, draft)),
  ),
};

export const draftHandlers = {
  /** Says whether it is kept. One that is blank, or is in the outbox already, is not. */
  saveDraft: handler({ window: true }, draftSchema, (context: EngineContext, draft): boolean => {
    const { journal } = context.store;
    connectionAt(context, draft.connectionId);
    if (isBlank(draft) || entryById(journal, draft.id)) {
      dropDraft(context, draft.id);
      return false;
    }
    if (!hasDraft(journal, draft.id)) announceDraftCount(context);
    saveDraft(journal, draft, context.clock.now());
    context.announce('drafts');
    return true;
  }),

  discardDraft: handler(
    { window: true },
    z.object({ id: z.string() }),
    (context: EngineContext, { id }) => dropDraft(context, id),
  ),
};
