import { invalidInput, SatchelError } from '../../domain/errors.ts';
import { fieldById, isLoggedCollection } from '../../domain/collections.ts';
import { heldAs } from '../../domain/logged-activities/holding.ts';
import { isSet, mergeMembers } from '../../domain/merge.ts';
import { isRewritable, needsUser, pastDraftsOf, type Entry } from '../../domain/outbox.ts';
import { pickValues, sameValue } from '../../domain/values.ts';
import { currentId, withCurrentIds } from '../../store/journal/aliases.ts';
import { openEntries, updateEntry } from '../../store/journal/outbox.ts';
import { refreshOverlay } from '../../store/overlay.ts';
import type { Store } from '../../store/store.ts';
import { obstacleOf, ORPHANED, waitsForItself } from './dependencies.ts';
import { senderLock } from './entries.ts';
import { beneathNewerEdits } from './superseded.ts';

// What only the user may decide about an entry.

const AGAIN = {
  state: 'pending',
  error: null,
  candidates: null,
  serverFaults: 0,
  offer: null,
  acceptedOffer: null,
} as const;

function heldBack(store: Store, entry: Entry): ReturnType<typeof heldAs> {
  const collection = store.catalog().find(entry.connectionId, entry.collectionId);
  return isLoggedCollection(collection) ? heldAs(collection, entry.changes) : null;
}

/** Where sending is off, what would go again is held instead. */
function again(store: Store, entry: Entry): Partial<Entry> {
  return { ...AGAIN, ...heldBack(store, entry) };
}

/** One commit holds the decision and what it means for the entries that depend on this one. */
export function decide(
  store: Store,
  entry: Entry,
  patch: Partial<Entry>,
  alongWith?: () => void,
): void {
  const touched = store.journal.transaction(() => {
    const decided = updateEntry(store.journal, entry, patch);
    if (!decided) {
      throw new SatchelError('busy', 'That change moved on just now. Look at it again.');
    }
    if (decided.discardedAt === null && waitsForItself(store, decided)) {
      throw invalidInput(
        'These new records would each wait for the other. Remove one link, and add it on the record afterwards.',
      );
    }
    alongWith?.();
    const isRestored = patch.discardedAt === null;
    const flagged = entry.op === 'create' || isRestored ? flagOrphans(store, entry) : [];
    return [entry, decided, ...flagged];
  });
  refreshOverlay(store, touched);
}

/** Flags what has lost a record that it needs, and frees what has got it back. */
function flagOrphans(store: Store, { connectionId }: Entry): Entry[] {
  return openEntries(store.journal, { connectionId })
    .filter(isRewritable)
    .flatMap((entry) => {
      const isOrphan = obstacleOf(store, entry)?.kind === 'orphaned';
      if (isOrphan === (entry.error === ORPHANED)) return [];
      const patch = isOrphan
        ? ({ state: 'rejected', error: ORPHANED } as const)
        : again(store, entry);
      return updateEntry(store.journal, entry, patch) ?? [];
    });
}

type Draft = Pick<Entry, 'title' | 'changes' | 'base'>;

/** Replaces the draft of an entry that has not left, and lets it go again. */
export function rewrite(store: Store, entry: Entry, draft: Draft): void {
  // Only a retry releases a held entry.
  const state = entry.state === 'held' && { state: entry.state };
  const changes = withCurrentIds(store.journal, draft.changes);
  decide(
    store,
    entry,
    {
      ...again(store, { ...entry, changes }),
      ...state,
      ...draft,
      changes,
      ...pastDraftsOf(entry),
    },
    () => rebaseOnDraft(store, entry, { ...draft, changes }),
  );
}

/** A later edit that started from the old draft must not take the new one for someone else's. */
function rebaseOnDraft(store: Store, entry: Entry, draft: Draft): void {
  const later = openEntries(store.journal, entry).filter(({ seq }) => seq > entry.seq);
  const collection = store.catalog().find(entry.connectionId, entry.collectionId);
  const before = { ...draft.base, ...entry.changes };
  const after = { ...draft.base, ...draft.changes };
  for (const [index, next] of later.entries()) {
    const inherited = Object.keys(next.base).filter(
      (id) =>
        (id in entry.changes || id in draft.changes) &&
        sameValue(next.base[id], before[id]) &&
        !later.slice(0, index).some(({ changes }) => id in changes),
    );
    // Its sender could not record the reply on an entry that was written meanwhile.
    if (inherited.length === 0 || next.state === 'sending') continue;
    // In a list it keeps its own additions and removals, on top of the new draft's.
    const lists = inherited
      .filter((id) => id in next.changes && isSet(collection && fieldById(collection, id)))
      .map((id) => [id, mergeMembers(next.base[id], next.changes[id], after[id])] as const);
    updateEntry(store.journal, next, {
      changes: { ...next.changes, ...Object.fromEntries(lists) },
      base: { ...next.base, ...pickValues(after, inherited) },
    });
  }
}

/** On an entry that asks whether it arrived, this is the answer "no, send it again". */
export function retry(store: Store, entry: Entry): void {
  if (entry.state === 'conflict') {
    throw invalidInput('Someone changed the same field. Choose which value to keep.');
  }
  if (!needsUser(entry)) return;
  const held = entry.state === 'held' && heldBack(store, entry);
  if (held) {
    throw invalidInput(
      held.error ??
        'This connection does not send logged activities. Enter it on the platform, or change how they are delivered in the connection’s settings.',
    );
  }
  const dismissed = entry.candidates?.map(({ id }) => id) ?? [];
  const twins = dismissed.length > 0 ? [...(entry.twins ?? []), ...dismissed] : entry.twins;
  decide(store, entry, { ...again(store, entry), twins });
}

/** Sends it again, the way that its refusal offered. */
export function acceptOffer(store: Store, entry: Entry): void {
  if (entry.state !== 'rejected' || !entry.offer) {
    throw invalidInput('That change has nothing to accept. Edit, retry or discard it.');
  }
  decide(store, entry, { ...again(store, entry), acceptedOffer: entry.offer.id });
}

export function discard(store: Store, entry: Entry, now: number): void {
  if (entry.state !== 'sending') return decide(store, entry, { discardedAt: now });
  // With the lock free, whoever was sending has crashed.
  const release = store.tryLock(senderLock(entry));
  if (!release) {
    throw new SatchelError('busy', 'That change is being sent. Try again when the sync is over.');
  }
  try {
    decide(store, entry, { state: 'unknown', discardedAt: now });
  } finally {
    release();
  }
}

export function restore(store: Store, entry: Entry): void {
  if (entry.discardedAt === null) throw invalidInput('That change was not discarded.');
  const renamed = {
    recordId: currentId(store.journal, entry.recordId),
    changes: withCurrentIds(store.journal, entry.changes),
    base: withCurrentIds(store.journal, entry.base),
  };
  const current = { ...renamed, ...beneathNewerEdits(store, { ...entry, ...renamed }) };
  const restored = { ...entry, ...current };
  // To an edit made meanwhile, it is a draft that changed nothing and now does.
  decide(store, entry, { ...current, discardedAt: null }, () =>
    rebaseOnDraft(store, { ...restored, changes: {} }, restored),
  );
}

export function resolveConflict(
  store: Store,
  entry: Entry,
  choices: Readonly<Record<string, 'mine' | 'theirs'>>,
): void {
  if (entry.state !== 'conflict') throw invalidInput('That change has no conflict.');
  if (Object.keys(entry.theirs).some((fieldId) => !choices[fieldId])) {
    throw invalidInput('Choose a value for every field in the conflict.');
  }
  const kept = Object.keys(entry.changes).filter(
    (id) => !(id in entry.theirs) || choices[id] === 'mine',
  );
  decide(store, entry, {
    changes: pickValues(entry.changes, kept),
    // Mine now replaces the value the user was shown, and no later one.
    base: { ...entry.base, ...entry.theirs },
    theirs: {},
    state: 'pending',
    error: null,
  });
}
