import PQueue from 'p-queue';
import { DAY } from '../../domain/clock.ts';
import { isMirrored } from '../../domain/connections.ts';
import { toProblem, type RemoteError } from '../../domain/errors.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import { newestOwed, noteRefused, owedById, type Owed } from '../../store/mirror/owed-details.ts';
import { updatePullState } from '../../store/mirror/pull-states.ts';
import { storeRemote } from '../../store/overlay.ts';
import { isIsolated, unlessForbidden, type SyncContext } from '../context.ts';
import { pushIfAsked } from '../push/push.ts';
import { BATCH_SIZE, PARALLEL_READS } from './read-by-ids.ts';

/** A long history is spread over several periodic syncs, so that it holds up no fresh change. */
const READS_PER_SYNC = 1000;

type Reader = Pick<SyncContext, 'store' | 'connector' | 'clock' | 'signal'>;

interface Failure {
  readonly owed: Owed;
  readonly error: RemoteError;
}

function storeDetails({ store, clock }: Reader, owed: Owed, record: RemoteRecord | null): void {
  const { collectionKey, id, key, fingerprint } = owed;
  // A sync may have replaced or removed it while this was on its way.
  if (owedById(store.mirror, collectionKey, id)?.fingerprint !== fingerprint) return;
  // If it is gone, the next listing shows that, and asks first when most of them are.
  if (!record) noteRefused(store.mirror, key, clock.now());
  else storeRemote(store, store.catalog().byKey(collectionKey), [{ ...record, fingerprint }], null);
}

/** Reads and stores these details. One that fails alone stays owed, and holds up no other. */
export async function readDetails(reader: Reader, batch: readonly Owed[]): Promise<Failure[]> {
  const { store, connector, signal } = reader;
  const queue = new PQueue({ concurrency: PARALLEL_READS });
  const replies = new Map<Owed, RemoteRecord | null>();
  const failures: Failure[] = [];
  const read = async (owed: Owed): Promise<void> => {
    const collection = store.catalog().byKey(owed.collectionKey);
    try {
      replies.set(owed, await unlessForbidden(connector.read(collection, owed.id), null));
    } catch (error) {
      if (!isIsolated(error) || error.retryAfterMs !== undefined) throw error;
      failures.push({ owed, error });
    }
  };
  try {
    await queue.addAll(batch.map((owed) => () => read(owed)));
  } finally {
    queue.clear();
    signal.throwIfAborted();
    store.mirror.transaction(() => {
      for (const [owed, record] of replies) storeDetails(reader, owed, record);
    });
  }
  return failures;
}

/** Fills in the connection's previews, newest first. When a person asks, it does them all. */
export async function readOwedDetails(context: SyncContext, isAsked: boolean): Promise<void> {
  const { store, connection, clock } = context;
  const keys = store
    .catalog()
    .of(connection.id)
    .filter((collection) => isMirrored(connection, collection) && !collection.unreadable)
    .map(({ key }) => key);
  const all = newestOwed(store.mirror, keys, {
    now: clock.now(),
    patienceMs: isAsked ? 0 : DAY,
    limit: isAsked ? Number.MAX_SAFE_INTEGER : READS_PER_SYNC,
  });
  for (let done = 0; done < all.length; done += BATCH_SIZE) {
    context.report({ phase: 'pulling', collection: 'activity details', done, total: all.length });
    const failures = await readDetails(context, all.slice(done, done + BATCH_SIZE));
    context.changed('records');
    for (const { owed, error } of failures) {
      updatePullState(store.mirror, owed.collectionKey, { problem: toProblem(error) });
    }
    // The route itself is failing, so the rest would too.
    if (failures.length === BATCH_SIZE) return;
    await pushIfAsked(context);
  }
}
