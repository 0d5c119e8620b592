import { z } from 'zod';
import { deleteDraft, hasDraft } from '../../../store/journal/drafts.ts';
import { refreshWholeOverlay } from '../../../store/overlay.ts';
import type { EngineContext } from '../../runtime/context.ts';

/** For the input of a call that saves a form. */
export const fromDraft = { draftId: z.string().min(1).optional() };

/** Drafts count as unsent work, whose reads are too costly to repeat at every key. */
export function announceDraftCount(context: EngineContext): void {
  context.announce('drafts', 'outbox');
}

export function dropDraft(context: EngineContext, id: string): void {
  if (!hasDraft(context.store.journal, id)) return;
  deleteDraft(context.store.journal, id);
  announceDraftCount(context);
}

/** One commit saves a form and ends its draft, so a crash leaves one or the other. */
export function endingDraft<T>(context: EngineContext, id: string | undefined, save: () => T): T {
  if (id === undefined) return save();
  const { journal } = context.store;
  const writes = journal.writes();
  try {
    return journal.transaction(() => {
      const saved = save();
      dropDraft(context, id);
      return saved;
    });
  } catch (error) {
    // The mirror may show work that the journal has just rolled back.
    if (journal.writes() !== writes) refreshWholeOverlay(context.store);
    throw error;
  }
}
