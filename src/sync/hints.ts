import { isMirrored } from '../domain/connections.ts';
import { toProblem, type ErrorCode } from '../domain/errors.ts';
import { MAX_WAITING_HINTS, type HintTarget } from '../domain/hints.ts';
import { actedOn } from '../domain/history.ts';
import type { RemoteRecord } from '../domain/remote.ts';
import {
  noteHintsFailed,
  noteHintsFollowed,
  waitingHints,
  type WaitingHint,
} from '../store/journal/hints.ts';
import { updatePullState } from '../store/mirror/pull-states.ts';
import { linkTarget } from '../store/mirror/records.ts';
import { removeRemote } from '../store/overlay.ts';
import { isIsolated, unlessForbidden, type SyncContext } from './context.ts';
import { limitOf, storeWithinLimit } from './pull/limit.ts';

/** After this many a hint is left to polling, so that one record cannot hold up every sync. */
const MAX_TRIES = 3;
const MAY_PASS: ReadonlySet<ErrorCode> = new Set<ErrorCode>([
  'server-error',
  'bad-reply',
  'timeout',
]);

/** Reads each hinted record by id. Only what is read is stored, so the hints' order is no matter. */
export async function followHints(
  context: SyncContext,
  push: (context: SyncContext) => Promise<void>,
): Promise<void> {
  const { store, connection } = context;
  const tried = new Set<number>();
  for (let done = 0; done < MAX_WAITING_HINTS; done++) {
    const waiting = waitingHints(store.journal, connection.id).filter(({ seq }) => !tried.has(seq));
    const [hint] = waiting;
    if (!hint) return;
    // One read answers every hint about that record that came before it.
    const seqs = waiting
      .filter((each) => each.recordId === hint.recordId && each.collectionId === hint.collectionId)
      .map(({ seq }) => seq);
    for (const seq of seqs) tried.add(seq);
    context.report({ phase: 'pulling', collection: null, done: 0, total: null });
    await attempt(context, hint, seqs);
    if (context.takePushRequest()) await push(context);
  }
}

async function attempt(context: SyncContext, hint: WaitingHint, seqs: number[]): Promise<void> {
  const { store, clock } = context;
  try {
    await follow(context, hint);
  } catch (error) {
    context.signal.throwIfAborted();
    const { code } = toProblem(error);
    // A mirror filter that no longer fits is invalid input, which the pull reports.
    const isOwn = isIsolated(error) || code === 'timeout' || code === 'invalid-input';
    if (!isOwn) throw error;
    if (MAY_PASS.has(code) && hint.failures + 1 < MAX_TRIES) noteHintsFailed(store.journal, seqs);
    else noteHintsFollowed(store.journal, seqs, clock.now());
    if (code === 'timeout' || (isIsolated(error) && error.retryAfterMs !== undefined)) throw error;
    return;
  }
  noteHintsFollowed(store.journal, seqs, clock.now());
}

async function follow(
  context: SyncContext,
  { collectionId, recordId }: WaitingHint,
): Promise<void> {
  const { store, connection, connector } = context;
  const targets =
    collectionId === null ? await connector.locate?.(recordId) : [{ collectionId, recordId }];
  const touched: string[] = [];
  for (const target of targets ?? []) touched.push(...(await reread(context, target)));
  for (const id of touched) {
    const linked = linkTarget(store.mirror, store.catalog(), connection.id, id);
    if (linked) await reread(context, { collectionId: linked.collection.id, recordId: id });
  }
}

/** Gives the ids of the records that this one acts on, whose fields it may have changed. */
async function reread(context: SyncContext, target: HintTarget): Promise<readonly string[]> {
  const { store, connection, connector } = context;
  const collection = store.catalog().find(connection.id, target.collectionId);
  if (!collection || collection.unreadable || !isMirrored(connection, collection)) return [];
  // Where one record changes others may, so the collection is listed on each sync again.
  updatePullState(store.mirror, collection.key, { quiet: null });
  const limit = limitOf(context, collection);
  // Being refused is not being told that it is gone.
  const record: RemoteRecord | null | undefined = await unlessForbidden(
    connector.read(collection, target.recordId),
    undefined,
  );
  context.signal.throwIfAborted();
  if (record === undefined) return [];
  if (record) storeWithinLimit({ context, collection, limit }, [record]);
  else removeRemote(store, collection, [target.recordId]);
  context.changed('records');
  return record ? actedOn(collection, record.values) : [];
}
