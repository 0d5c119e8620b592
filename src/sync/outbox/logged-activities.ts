import { randomUUID } from 'node:crypto';
import { SECOND } from '../../domain/clock.ts';
import { fieldById, titleOf, type LoggedCollection } from '../../domain/collections.ts';
import { completionBy } from '../../domain/logged-activities/completion.ts';
import { heldAs } from '../../domain/logged-activities/holding.ts';
import { localId, type Entry } from '../../domain/outbox.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import {
  applyChanges,
  pickValues,
  refsOf,
  type Changes,
  type Values,
} from '../../domain/values.ts';
import { withCurrentIds } from '../../store/journal/aliases.ts';
import { insertEntry } from '../../store/journal/outbox.ts';
import type { StoredCollection } from '../../store/mirror/catalog.ts';
import { recordById, recordsByKey, type StoredRecord } from '../../store/mirror/records.ts';
import { eventKeysSince } from '../../store/mirror/timeline.ts';
import { refreshOverlay, showArrived, storeRemote } from '../../store/overlay.ts';
import type { Store } from '../../store/store.ts';
import { earlierLookalikes } from './enqueue.ts';
import { adoptRemoteId, finished } from './entries.ts';

export function loggedSince(
  store: Store,
  collection: StoredCollection,
  at: number,
): StoredRecord[] {
  const keys = eventKeysSince(store.mirror, collection.key, at - SECOND);
  return recordsByKey(store.mirror, store.catalog(), keys).filter(({ pending }) => !pending);
}

/** The scheduled activity that these values complete, if the mirror has it. */
export function scheduledFor(
  store: Store,
  from: LoggedCollection & Pick<StoredCollection, 'connectionId'>,
  values: Changes,
): StoredRecord | null {
  const { completes } = from.logForm;
  const [ref] = refsOf(values[completes]);
  const target = store.catalog().find(from.connectionId, fieldById(from, completes)?.target ?? '');
  return (ref && target && recordById(store.mirror, store.catalog(), target.key, ref.id)) ?? null;
}

function planOf(scheduled: StoredRecord | null): Changes {
  const { at, note, assignee, links = [] } = scheduled?.collection.event ?? {};
  const fieldIds = [at, note, assignee, ...links].filter((id) => id !== undefined);
  return pickValues(scheduled?.values ?? {}, fieldIds);
}

export function enqueueLoggedActivity(
  store: Store,
  collection: StoredCollection & LoggedCollection,
  { id, values }: { readonly id: string; readonly values: Values },
  now: number,
): Entry {
  const entry = insertEntry(store.journal, {
    id,
    connectionId: collection.connectionId,
    collectionId: collection.id,
    recordId: localId(randomUUID()),
    op: 'create',
    ...(heldAs(collection, values) ?? { state: 'pending' }),
    title: titleOf(collection, values),
    changes: withCurrentIds(store.journal, values),
    base: {},
    plan: planOf(scheduledFor(store, collection, values)),
    createdAt: now,
    // Where the laptop's clock is slow, these older ones would pass for newer ones.
    twins: [
      ...loggedSince(store, collection, now).map((older) => older.id),
      ...earlierLookalikes(store, collection, values),
    ],
  });
  refreshOverlay(store, [entry]);
  return entry;
}

/** The platform holds the entry as `logged`. */
export function confirmLoggedActivity(
  store: Store,
  collection: StoredCollection,
  entry: Entry,
  logged: RemoteRecord,
  now: number,
): void {
  const touched = adoptRemoteId(store, entry, logged.id, finished(now));
  store.mirror.transaction(() => {
    showArrived(store, collection, logged, touched);
    keepCompleted(store, { ...entry, recordId: logged.id });
  });
}

/** Its scheduled activity must not return to the agenda until it has been read again. */
function keepCompleted(store: Store, entry: Entry): void {
  const catalog = store.catalog();
  const find = (id: string): StoredCollection | undefined => catalog.find(entry.connectionId, id);
  const done = completionBy(entry, find);
  const target = done && find(done.collectionId);
  const activity = target && recordById(store.mirror, catalog, target.key, done.recordId);
  if (!activity || activity.pending) return;
  const values = applyChanges(activity.values, done.changes);
  storeRemote(store, target, [{ id: activity.id, values }], null);
}
