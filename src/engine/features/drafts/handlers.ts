import { z } from 'zod';
import { draftSchema, isBlank } from '../../../domain/drafts.ts';
import { hasDraft, listDrafts, saveDraft } from '../../../store/journal/drafts.ts';
import { entryById } from '../../../store/journal/outbox.ts';
import type { EngineContext, ReadContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import { connectionAt } from '../../runtime/lookups.ts';
import { announceDraftCount, dropDraft } from './ending.ts';
import { reopened } from './reopening.ts';

export const draftReadHandlers = {
  /** Forms that were begun and not saved, the latest first. */
  listDrafts: handler({ window: true, lane: 'quick' }, z.void(), (context: ReadContext) =>
    listDrafts(context.store.journal).map((draft) => reopened(context, draft)),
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
