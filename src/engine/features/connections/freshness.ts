import { isMirrored, type Connection } from '../../../domain/connections.ts';
import type { PullState } from '../../../domain/pull-state.ts';
import { counted } from '../../../domain/wording.ts';
import { savedSchema } from '../../../store/journal/connections.ts';
import type { StoredCollection } from '../../../store/mirror/catalog.ts';
import { countOwed } from '../../../store/mirror/owed-details.ts';
import { countOnServer, pullStateOf } from '../../../store/mirror/pull-states.ts';
import type { Store } from '../../../store/store.ts';
import type { NamedTrouble } from './status-line.ts';
import type { CollectionLag } from './views.ts';

// What is not being refreshed, and since when. Every collection answers for itself.

type Trouble = Pick<NamedTrouble, 'kind' | 'code' | 'message'>;

const CLOSED: Trouble = {
  kind: 'failed',
  code: 'forbidden',
  message: 'The platform no longer lets your account read it. Ask your administrator for access.',
};

export function isoOf(time: number | null | undefined): string | null {
  return time === null || time === undefined ? null : new Date(time).toISOString();
}

/** Version 0.1.0 stored no such time, and its last full scan is the latest that is certain. */
function lastRefreshed({ refreshedAt, windowAt, scannedAt }: PullState): number | null {
  return windowAt ?? (refreshedAt === undefined ? scannedAt : refreshedAt);
}

function vanished(store: Store, { key, auxiliary }: StoredCollection, why: string): Trouble | null {
  const count = countOnServer(store.mirror, key);
  // Once it has no records here, there is nothing left to be out of date.
  if (count === 0) return null;
  if (!auxiliary) return { kind: 'failed', code: 'not-found', message: why };
  // It is in no list where it could be unticked, so the user is asked.
  const message = `The platform no longer lists it. This computer keeps its ${counted(count, 'record')} until you agree to remove them.`;
  return { kind: 'mass-deletion', message };
}

/** It cannot be unticked, so an account that may not read it would be warned for ever. */
function wasNeverOpen(store: Store, { key, auxiliary, unreadable }: StoredCollection): boolean {
  return (
    auxiliary === true &&
    unreadable?.code === 'forbidden' &&
    lastRefreshed(pullStateOf(store.mirror, key)) === null &&
    countOnServer(store.mirror, key) === 0
  );
}

function troubleOf(store: Store, collection: StoredCollection): Trouble | null {
  const state = pullStateOf(store.mirror, collection.key);
  const { problem, doubt, walk, scannedAt, closed } = state;
  const { unreadable } = collection;
  if (unreadable?.code === 'not-found') return vanished(store, collection, unreadable.message);
  if (wasNeverOpen(store, collection)) return null;
  if (unreadable) return { kind: 'failed', ...unreadable };
  if (problem) return { kind: 'failed', ...problem };
  if (doubt) return doubt;
  if (closed && lastRefreshed(state) !== null) return CLOSED;
  if (walk || scannedAt === null) return { kind: 'not-pulled', message: 'Not fully pulled yet.' };
  return lackOfDetails(countOwed(store.mirror, collection.key));
}

function lackOfDetails({ toCome, refused }: ReturnType<typeof countOwed>): Trouble | null {
  if (toCome > 0) {
    const message = `The details of ${toCome.toLocaleString('en')} are still to come, newest first.`;
    return { kind: 'details-owed', message };
  }
  const message = `The platform lists ${refused.toLocaleString('en')} whose details it does not give you. Satchel asks again daily.`;
  return refused > 0 ? { kind: 'failed', code: 'forbidden', message } : null;
}

function lagOf(
  { unreadable }: StoredCollection,
  state: PullState,
): Pick<CollectionLag, 'cause' | 'refreshedAt'> | null {
  const refreshedAt = isoOf(state.refreshedAt);
  if (unreadable?.code === 'not-found') return null;
  if (state.closed || unreadable) return { cause: 'closed', refreshedAt };
  if (state.resting) return { cause: 'quiet', refreshedAt };
  return state.windowAt ? { cause: 'older', refreshedAt } : null;
}

export function freshnessOf(
  store: Store,
  connection: Connection,
): { readonly troubles: NamedTrouble[]; readonly lagging: CollectionLag[] } {
  const stored = store.catalog().of(connection.id);
  const troubles: NamedTrouble[] = [];
  const lagging: CollectionLag[] = [];
  for (const collection of stored.filter((each) => isMirrored(connection, each))) {
    // A collection's own trouble speaks for its history too.
    const owner = stored.find(({ id }) => id === collection.historyOf);
    if (owner && troubleOf(store, owner)) continue;
    const state = pullStateOf(store.mirror, collection.key);
    const named = { collectionId: collection.id, title: collection.title };
    const [trouble, lag] = [troubleOf(store, collection), lagOf(collection, state)];
    if (trouble) troubles.push({ ...trouble, ...named, refreshedAt: isoOf(lastRefreshed(state)) });
    else if (lag) lagging.push({ ...lag, ...named });
  }
  for (const { id, title, problem, auxiliary } of savedSchema(store.journal, connection.id)
    ?.unreadable ?? []) {
    if (stored.some((each) => each.id === id) || !isMirrored(connection, { id })) continue;
    const named = { collectionId: id, title, refreshedAt: null };
    if (auxiliary) lagging.push({ ...named, cause: 'closed' });
    else troubles.push({ ...named, kind: 'failed', ...problem });
  }
  return { troubles, lagging };
}
