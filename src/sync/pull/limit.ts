import { actedOn } from '../../domain/history.ts';
import { withUnreported } from '../../domain/remote.ts';
import { historyStart, mirrorLimit, type MirrorLimit } from '../../domain/settings/mirror-limit.ts';
import { listDrafts } from '../../store/journal/drafts.ts';
import { openEntries } from '../../store/journal/outbox.ts';
import type { StoredCollection } from '../../store/mirror/catalog.ts';
import { withoutOutcome } from '../../store/mirror/fulfilment.ts';
import { pullStateOf, resetPull, updatePullState } from '../../store/mirror/pull-states.ts';
import { removeRecord, type PulledRecord, type Written } from '../../store/mirror/record-writer.ts';
import { keyIfCurrent, recordById } from '../../store/mirror/records.ts';
import { forgetChangesBefore, noteSkipped, skippedKey } from '../../store/mirror/skipped.ts';
import { storeRemote } from '../../store/overlay.ts';
import type { SyncContext } from '../context.ts';
import { agreedTime } from '../retention.ts';

export interface Limited {
  readonly context: SyncContext;
  readonly collection: StoredCollection;
  readonly limit: MirrorLimit | null;
}

export function limitOf(context: SyncContext, collection: StoredCollection): MirrorLimit | null {
  const { store, connection, clock, mirrorSettings } = context;
  const catalog = store.catalog();
  const scope = {
    collections: catalog.of(connection.id),
    people: catalog.teamOf(connection.id).people,
    me: connection.account.user?.id ?? null,
  };
  const world = { scope, now: clock.now(), zone: clock.zone(), agedTo: agreedTime(context) };
  const own = mirrorLimit(collection, mirrorSettings, world);
  const parent = scope.collections.find(({ id }) => id === collection.historyOf);
  const parentLimit = parent && mirrorLimit(parent, mirrorSettings, world);
  if (!parent || !parentLimit) return own;
  // Versions hold a record's values, so they stay out with it.
  const isSkipped = (id: string): boolean => skippedKey(store.mirror, parent.key, id) !== undefined;
  return {
    signature: `${own?.signature ?? ''} ${parentLimit.signature}`,
    keeps: (version) =>
      (own?.keeps(version) ?? true) && !actedOn(collection, version.values).some(isSkipped),
  };
}

/** Gives the limit in force. One that changed makes the next pass a full scan. */
export function takeUpLimit(
  context: SyncContext,
  collection: StoredCollection,
): MirrorLimit | null {
  const { mirror } = context.store;
  const limit = limitOf(context, collection);
  if (pullStateOf(mirror, collection.key).limit !== limit?.signature) {
    mirror.transaction(() => {
      resetPull(mirror, collection.key);
      updatePullState(mirror, collection.key, { limit: limit?.signature });
    });
  }
  const start = historyStart(context.mirrorSettings.historyDays, agreedTime(context) ?? -Infinity);
  if (start > -Infinity) forgetChangesBefore(mirror, collection.key, start);
  return limit;
}

/** Every text in unsent work and drafts, which takes in each record id they name. */
function namedByUnsentWork({ store, connection }: SyncContext): Set<string> {
  const named = new Set<string>();
  const collect = (value: unknown): void => {
    if (typeof value === 'string') named.add(value);
    else if (typeof value === 'object' && value !== null) Object.values(value).forEach(collect);
  };
  collect(openEntries(store.journal, { connectionId: connection.id }));
  collect(listDrafts(store.journal));
  return named;
}

/** Stores the records that belong, or that unsent work needs. The others are only counted. */
export function storeWithinLimit(
  { context, collection, limit }: Limited,
  records: readonly PulledRecord[],
): Written[] {
  const { store, clock } = context;
  if (!limit) return storeRemote(store, collection, records, clock.now());
  const { mirror } = store;
  return mirror.transaction(() => {
    const catalog = store.catalog();
    const needed = namedByUnsentWork(context);
    const history = catalog.find(collection.connectionId, collection.history?.collectionId ?? '');
    const kept: PulledRecord[] = [];
    const skipped: Written[] = [];
    for (const record of new Map(records.map((each) => [each.id, each])).values()) {
      const held = recordById(mirror, catalog, collection.key, record.id);
      const wasSkipped = skippedKey(mirror, collection.key, record.id) !== undefined;
      if (needed.has(record.id) || limit.keeps(withUnreported(record, held?.values ?? {}))) {
        kept.push(record);
        // Its older versions were left out with it.
        if (wasSkipped && history) updatePullState(mirror, history.key, { scannedAt: null });
        continue;
      }
      if (held) removeRecord(mirror, collection, record.id);
      const key = noteSkipped(mirror, collection, record.id, record.fingerprint ?? null);
      skipped.push({ key, effect: wasSkipped ? 'none' : held ? 'changed' : 'added' });
    }
    return [...skipped, ...storeRemote(store, collection, kept, clock.now())];
  });
}

/** The key of a thin row that need not be read: it is unchanged, and still on the right side. */
export function keyIfSettled(
  { context: { store }, collection, limit }: Limited,
  id: string,
  fingerprint: string,
): number | undefined {
  const key = keyIfCurrent(store.mirror, collection, id, fingerprint);
  if (!limit) return key;
  if (key === undefined) return skippedKey(store.mirror, collection.key, id, fingerprint);
  const held = recordById(store.mirror, store.catalog(), collection.key, id);
  const values = held && withoutOutcome(store.mirror, collection, id, held.values);
  return values && limit.keeps({ id, values }) ? key : undefined;
}
