import { invalidInput, SatchelError } from '../../domain/errors.ts';
import { needsUser, type Entry } from '../../domain/outbox.ts';
import { mapRefs, pickValues } from '../../domain/values.ts';
import { currentId } from '../../store/journal/aliases.ts';
import { recordById } from '../../store/mirror/records.ts';
import { refreshOverlay, storeRemote } from '../../store/overlay.ts';
import type { Store } from '../../store/store.ts';
import { adoptRemoteId, finished, moveEntry } from './entries.ts';

// What only the user may decide about an entry.

function decide(store: Store, entry: Entry, patch: Partial<Entry>): void {
  if (!moveEntry(store, entry, patch)) {
    throw new SatchelError('busy', 'That change moved on just now. Look at it again.');
  }
}

/** On an entry that asks whether it arrived, this is the answer "no, send it again". */
export function retry(store: Store, entry: Entry): void {
  if (entry.state === 'conflict') {
    throw invalidInput('Someone changed the same field. Choose which value to keep.');
  }
  if (!needsUser(entry)) return;
  decide(store, entry, { state: 'pending', error: null, candidates: null, serverFaults: 0 });
}

export function discard(store: Store, entry: Entry, now: number): void {
  if (entry.state === 'sending') {
    throw new SatchelError('busy', 'That change is being sent. Try again when the sync is over.');
  }
  decide(store, entry, { discardedAt: now });
}

export function restore(store: Store, entry: Entry): void {
  if (entry.discardedAt === null) throw invalidInput('That change was not discarded.');
  // Records it names may have been sent while it lay discarded.
  const current = (values: Entry['changes']): Entry['changes'] =>
    mapRefs(values, (ref) => ({ ...ref, id: currentId(store.journal, ref.id) }));
  decide(store, entry, {
    discardedAt: null,
    recordId: currentId(store.journal, entry.recordId),
    changes: current(entry.changes),
    base: current(entry.base),
  });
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

/** The user found it on the platform, as one of the candidates or as a record Satchel cannot name. */
export function confirmArrived(
  store: Store,
  entry: Entry,
  remoteId: string | null,
  now: number,
): void {
  if (entry.state !== 'unknown' || entry.candidates === null) {
    throw invalidInput('Satchel is not asking whether that change arrived.');
  }
  if (remoteId === null) return decide(store, entry, finished(now));
  const record = entry.candidates.find(({ id }) => id === remoteId);
  const collection = store.catalog().find(entry.connectionId, entry.collectionId);
  if (!record || !collection) throw invalidInput('That record is not one of the candidates.');
  const touched = adoptRemoteId(store, entry, remoteId, finished(now));
  if (!recordById(store.mirror, store.catalog(), collection.key, remoteId)) {
    storeRemote(store, collection, [record], null);
  }
  refreshOverlay(store, touched);
}
