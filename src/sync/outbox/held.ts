import { isDeepStrictEqual } from 'node:util';
import { invalidInput } from '../../domain/errors.ts';
import { holdsLogged } from '../../domain/logged-activities/delivered.ts';
import { enteredByHand } from '../../domain/logged-activities/entered-by-hand.ts';
import { isLoggedCollection } from '../../domain/collections.ts';
import { heldAs } from '../../domain/logged-activities/holding.ts';
import type { Entry } from '../../domain/outbox.ts';
import { isClaimed } from '../../store/journal/aliases.ts';
import { openEntries } from '../../store/journal/outbox.ts';
import { recordById } from '../../store/mirror/records.ts';
import type { ReadStore } from '../../store/read-store.ts';
import type { Store } from '../../store/store.ts';
import type { SyncContext } from '../context.ts';
import { decide, retry } from './decisions.ts';
import { confirmDelivered } from './delivered.ts';
import { finished, moveEntry } from './entries.ts';
import { confirmLoggedActivity, loggedSince } from './logged-activities.ts';

// Logged activities that wait to be entered by hand, and the user's answers about them.

const MAX_OFFERED = 5;

function heldEntries(store: ReadStore, connectionId: string): Entry[] {
  return openEntries(store.journal, { connectionId }).filter(({ state }) => state === 'held');
}

/** Clears those that the mirror proves entered, and asks about lookalikes. True if any changed. */
export function matchHeld(store: Store, connectionId: string, now: number): boolean {
  const held = heldEntries(store, connectionId);
  let isChanged = false;
  for (const collection of store.catalog().of(connectionId).filter(isLoggedCollection)) {
    const own = held.filter(({ collectionId }) => collectionId === collection.id);
    if (own.length === 0) continue;
    const since = Math.min(...own.map(({ createdAt }) => createdAt));
    const logged = loggedSince(store, collection, since)
      // One that is known only from its list row has no notes yet, so it says nothing.
      .filter(
        ({ id, lacksDetails }) => !lacksDetails && !isClaimed(store.journal, connectionId, id),
      )
      .map(({ id, values }) => ({ id, values }));
    const { proved, alike } = enteredByHand(collection, own, logged);
    for (const [entry, proof] of proved)
      confirmLoggedActivity(store, collection, entry, proof, now);
    isChanged ||= proved.size > 0;
    for (const [entry, records] of alike) {
      const candidates = records.length > 0 ? records.slice(0, MAX_OFFERED) : null;
      if (isDeepStrictEqual(candidates, entry.candidates)) continue;
      moveEntry(store, entry, { candidates });
      isChanged = true;
    }
  }
  return isChanged;
}

/** The answer "none of those is mine". It stays held, and they are not offered again. */
export function dismissLookalikes(store: Store, entry: Entry): void {
  const ids = entry.candidates?.map(({ id }) => id) ?? [];
  decide(store, entry, { candidates: null, twins: [...(entry.twins ?? []), ...ids] });
}

/** Whether `confirmEntered` is the one to take the answer "it did arrive". */
export function asksAboutEntering({ state, candidates, deliveredTo }: Entry): boolean {
  return state === 'held' || (state === 'unknown' && candidates !== null && deliveredTo !== null);
}

/** The user says that the platform has it: as `remoteId`, or somewhere that Satchel cannot see. */
export function confirmEntered(
  context: Pick<SyncContext, 'store' | 'connection' | 'clock'>,
  entry: Entry,
  remoteId: string | null,
): void {
  const { store, clock } = context;
  if (remoteId === null) return decide(store, entry, finished(clock.now()));
  const catalog = store.catalog();
  const from = catalog.find(entry.connectionId, entry.collectionId);
  const to =
    entry.state === 'held' ? from : catalog.find(entry.connectionId, entry.deliveredTo ?? '');
  const record = to && recordById(store.mirror, catalog, to.key, remoteId);
  if (!record || record.pending?.op === 'create' || !isLoggedCollection(from)) {
    throw invalidInput('That record is not one of the candidates, and is not on this computer.');
  }
  if (isClaimed(store.journal, entry.connectionId, remoteId)) {
    throw invalidInput('That record came from another of your changes, so it is not this one.');
  }
  if (holdsLogged(to)) confirmDelivered(context, { from, to, entry }, record);
  else confirmLoggedActivity(store, from, entry, record, clock.now());
}

/** The held ones that could go now. One with a question or a doubt needs its own answer. */
export function sendableHeld(store: ReadStore, connectionId: string): Entry[] {
  return heldEntries(store, connectionId).filter(({ collectionId, changes, candidates, error }) => {
    const collection = store.catalog().find(connectionId, collectionId);
    return isLoggedCollection(collection) && !heldAs(collection, changes) && !candidates && !error;
  });
}

export function releaseHeld(store: Store, connectionId: string): number {
  const entries = sendableHeld(store, connectionId);
  for (const entry of entries) retry(store, entry);
  return entries.length;
}
