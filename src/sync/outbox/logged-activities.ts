import { randomUUID } from 'node:crypto';
import { SECOND } from '../../domain/clock.ts';
import { isLoggedCollection, titleOf } from '../../domain/collections.ts';
import { completionBy } from '../../domain/logged-activities/completion.ts';
import { enteredByHand } from '../../domain/logged-activities/matching.ts';
import { localId, type Entry } from '../../domain/outbox.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import { applyChanges, type Values } from '../../domain/values.ts';
import { isClaimed, withCurrentIds } from '../../store/journal/aliases.ts';
import { insertEntry, openEntries } from '../../store/journal/outbox.ts';
import type { StoredCollection } from '../../store/mirror/catalog.ts';
import { recordById, recordsByKey, type StoredRecord } from '../../store/mirror/records.ts';
import { eventKeysSince } from '../../store/mirror/timeline.ts';
import { refreshOverlay, storeRemote } from '../../store/overlay.ts';
import type { Store } from '../../store/store.ts';
import { adoptRemoteId, finished } from './entries.ts';

function loggedSince(store: Store, collection: StoredCollection, at: number): StoredRecord[] {
  const keys = eventKeysSince(store.mirror, collection.key, at - SECOND);
  return recordsByKey(store.mirror, store.catalog(), keys).filter(({ pending }) => !pending);
}

export function enqueueLoggedActivity(
  store: Store,
  collection: StoredCollection,
  { id, values }: { readonly id: string; readonly values: Values },
  now: number,
): Entry {
  const entry = insertEntry(store.journal, {
    id,
    connectionId: collection.connectionId,
    collectionId: collection.id,
    recordId: localId(randomUUID()),
    op: 'create',
    state: collection.logForm?.held ? 'held' : 'pending',
    title: titleOf(collection, values),
    changes: withCurrentIds(store.journal, values),
    base: {},
    createdAt: now,
    // Where the laptop's clock is slow, these older logs would pass for newer ones.
    twins: loggedSince(store, collection, now).map((log) => log.id),
  });
  refreshOverlay(store, [entry]);
  return entry;
}

/** The platform holds the report as `log`. */
export function confirmLoggedActivity(
  store: Store,
  collection: StoredCollection,
  entry: Entry,
  log: RemoteRecord,
  now: number,
): void {
  const touched = adoptRemoteId(store, entry, log.id, finished(now));
  const catalog = store.catalog();
  if (!recordById(store.mirror, catalog, collection.key, log.id)) {
    storeRemote(store, collection, [log], null);
  }
  refreshOverlay(store, touched);
  // Its scheduled activity must not return to the agenda until it has been read again.
  const find = (id: string): StoredCollection | undefined => catalog.find(entry.connectionId, id);
  const done = completionBy({ ...entry, recordId: log.id }, find);
  const target = done && find(done.collectionId);
  const activity = target && recordById(store.mirror, catalog, target.key, done.recordId);
  if (!activity || activity.pending) return;
  const values = applyChanges(activity.values, done.changes);
  storeRemote(store, target, [{ id: activity.id, values }], null);
}

/** Clears the held reports that the mirror now shows as logged. True when there were any. */
export function clearHeldLoggedActivities(
  store: Store,
  connectionId: string,
  now: number,
): boolean {
  const held = openEntries(store.journal, { connectionId }).filter(({ state }) => state === 'held');
  let cleared = 0;
  for (const collection of store.catalog().of(connectionId).filter(isLoggedCollection)) {
    const reports = held.filter(({ collectionId }) => collectionId === collection.id);
    if (reports.length === 0) continue;
    const since = Math.min(...reports.map(({ createdAt }) => createdAt));
    const logs = loggedSince(store, collection, since).filter(
      ({ id }) => !isClaimed(store.journal, connectionId, id),
    );
    const pairs = enteredByHand(collection, reports, ({ twins }) =>
      logs.filter(({ id }) => !twins?.includes(id)),
    );
    for (const [entry, log] of pairs) confirmLoggedActivity(store, collection, entry, log, now);
    cleared += pairs.size;
  }
  return cleared > 0;
}
