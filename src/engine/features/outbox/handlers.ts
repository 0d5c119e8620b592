import { z } from 'zod';
import { invalidInput, SatchelError } from '../../../domain/errors.ts';
import { needsUser, type Entry } from '../../../domain/outbox.ts';
import { changesSchema } from '../../../domain/value-schemas.ts';
import {
  closedEntries,
  entryById,
  openEntries,
  openStandings,
} from '../../../store/journal/outbox.ts';
import { confirmArrived } from '../../../sync/outbox/arrival.ts';
import {
  acceptOffer,
  discard,
  resolveConflict,
  restore,
  retry,
} from '../../../sync/outbox/decisions.ts';
import { asksAboutEntering, confirmEntered, dismissLookalikes } from '../../../sync/outbox/held.ts';
import type { EngineContext, ReadContext } from '../../runtime/context.ts';
import { entryView } from './entry-view.ts';
import { handler } from '../../runtime/handlers.ts';
import { connectionAt } from '../../runtime/lookups.ts';
import { endingDraft, fromDraft } from '../drafts/ending.ts';
import { presenterFor } from '../records/presenter.ts';
import { announceWork, saveEntryEdit } from '../records/saving.ts';
import { saveUnsentWork } from './unsent-export.ts';
import type { EntryPage, EntryView } from './views.ts';
import type { Saved } from '../records/views.ts';

const HISTORY_SHOWN = 50;
const PAGE_SIZE = 25;

const pageNumber = z.int().min(0).default(0);

const entryAddress = z.object({ id: z.string() });

function viewsOf(context: ReadContext, entries: readonly Entry[]): EntryView[] {
  const present = presenterFor(context);
  return entries.map((entry) => entryView(context, present, entry));
}

function pageOf(context: ReadContext, all: readonly { id: string }[], asked: number): EntryPage {
  const page = Math.max(0, Math.min(asked, Math.ceil(all.length / PAGE_SIZE) - 1));
  const shown = all
    .slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE)
    .flatMap(({ id }) => entryById(context.store.journal, id) ?? []);
  return { total: all.length, page, pageSize: PAGE_SIZE, entries: viewsOf(context, shown) };
}

function unsentEntry({ store }: ReadContext, id: string): Entry {
  const entry = entryById(store.journal, id);
  if (!entry) throw new SatchelError('not-found', `The outbox has no change "${id}".`);
  if (entry.state === 'done') throw invalidInput('That change has already been sent.');
  return entry;
}

function openEntry(context: ReadContext, id: string): Entry {
  const entry = unsentEntry(context, id);
  if (entry.discardedAt !== null) throw invalidInput('That change was discarded.');
  return entry;
}

function decideOn(context: EngineContext, id: string, decide: (entry: Entry) => void): void {
  const entry = openEntry(context, id);
  try {
    decide(entry);
  } finally {
    // An answer that is refused may have left a further question on the entry.
    announceWork(context, entry.connectionId);
  }
}

export const outboxHandlers = {
  /** Everything not yet sent, oldest first. */
  listOutbox: handler({}, z.void(), (context: ReadContext) =>
    viewsOf(context, openEntries(context.store.journal)),
  ),

  /** One page of what needs the user, and one of the rest. Only those entries are read whole. */
  getOutboxPages: handler(
    { window: true },
    z.object({ attention: pageNumber, waiting: pageNumber }),
    (context: ReadContext, asked) => {
      const open = openStandings(context.store.journal);
      const waiting = open.filter((each) => !needsUser(each));
      return {
        attention: pageOf(context, open.filter(needsUser), asked.attention),
        waiting: pageOf(context, waiting, asked.waiting),
      };
    },
  ),

  /** Null once it is sent or discarded. */
  getEntry: handler({ window: true }, entryAddress, (context: ReadContext, { id }) => {
    const entry = entryById(context.store.journal, id);
    const isOpen = entry && entry.state !== 'done' && entry.discardedAt === null;
    return isOpen ? entryView(context, presenterFor(context), entry) : null;
  }),

  /** What was lately sent or discarded, the latest first. */
  listOutboxHistory: handler({ window: true }, z.void(), (context: ReadContext) =>
    viewsOf(context, closedEntries(context.store.journal, HISTORY_SHOWN)),
  ),

  /** All unsent work as JSON text, for a person to keep or to enter by hand. */
  saveUnsent: handler(
    {
      window: true,
      file: {
        kind: 'save',
        title: 'Export unsent work',
        name: 'unsent-work',
        extensions: ['json'],
      },
    },
    z.object({ path: z.string() }),
    (context: EngineContext, { path }) => saveUnsentWork(context, path),
  ),

  /**
   * Lays `changes` over a pending, rejected or held entry, which then goes again. Null clears a
   * field, or drops it from the entry if it no longer exists or has become read-only.
   */
  editEntry: handler(
    { window: true },
    entryAddress.extend({ changes: changesSchema, ...fromDraft }),
    (context: EngineContext, { id, changes, draftId }): Pick<Saved, 'warnings'> => ({
      warnings: endingDraft(context, draftId, () =>
        saveEntryEdit(context, openEntry(context, id), changes, draftId),
      ),
    }),
  ),

  /** With `candidates`, this answers "it did not arrive". It goes again, unless it is held. */
  retryEntry: handler({ window: true }, entryAddress, (context: EngineContext, { id }) =>
    decideOn(context, id, (entry) =>
      (entry.state === 'held' && entry.candidates ? dismissLookalikes : retry)(
        context.store,
        entry,
      ),
    ),
  ),

  acceptOffer: handler({ window: true }, entryAddress, (context: EngineContext, { id }) =>
    decideOn(context, id, (entry) => acceptOffer(context.store, entry)),
  ),

  /** An upload can take hours, so one that is on its way is cut off. */
  discardEntry: handler({ window: true }, entryAddress, async (context: EngineContext, { id }) => {
    const { op, state, connectionId } = openEntry(context, id);
    const isUploading = op === 'attach' && state === 'sending';
    if (isUploading) await context.runner.stop(connectionId);
    try {
      decideOn(context, id, (entry) => discard(context.store, entry, context.clock.now()));
    } finally {
      if (isUploading) context.scheduler.pullSoon(connectionId);
    }
  }),

  /** Undoes a discard. */
  restoreEntry: handler({ window: true }, entryAddress, (context: EngineContext, { id }) => {
    const entry = unsentEntry(context, id);
    restore(context.store, entry);
    announceWork(context, entry.connectionId);
  }),

  /** `choices` is keyed by field id. */
  resolveConflict: handler(
    { window: true },
    entryAddress.extend({ choices: z.record(z.string(), z.enum(['mine', 'theirs'])) }),
    (context: EngineContext, { id, choices }) =>
      decideOn(context, id, (entry) => resolveConflict(context.store, entry, choices)),
  ),

  /** Answers "it did arrive". `candidateId` is one of its candidates, or any pulled record. */
  confirmArrived: handler(
    { window: true },
    entryAddress.extend({ candidateId: z.string().nullable().default(null) }),
    (context: EngineContext, { id, candidateId }) =>
      decideOn(context, id, (entry) =>
        asksAboutEntering(entry)
          ? confirmEntered(
              { ...context, connection: connectionAt(context, entry.connectionId) },
              entry,
              candidateId,
            )
          : confirmArrived(context.store, entry, candidateId, context.clock.now()),
      ),
  ),
};
