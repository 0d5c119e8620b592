import { HOUR } from '../domain/clock.ts';
import { isMirrored } from '../domain/connections.ts';
import { toProblem, type RemoteError } from '../domain/errors.ts';
import { savedSchema } from '../store/journal/connections.ts';
import { entriesAwaitingReadBack } from '../store/journal/outbox.ts';
import type { StoredCollection } from '../store/mirror/catalog.ts';
import {
  pullStateOf,
  syncStateOf,
  updatePullState,
  updateSyncState,
} from '../store/mirror/pull-states.ts';
import { alignMirror, storeSchema } from '../store/store.ts';
import { isIsolated, type SyncContext } from './context.ts';
import { followHints } from './hints.ts';
import { readOwedDetails } from './pull/details.ts';
import { noticeDeliveredRecords, settleLoggedActivities } from './settle-logged-activities.ts';
import { takeUpLimit } from './pull/limit.ts';
import { isScanDue, type PullOptions } from './pull/plan.ts';
import { pullCollection } from './pull/pull.ts';
import { SchemaChanged, type Pull } from './pull/read-pages.ts';
import { catchUpWith, lookForActivity, passIfUnchanged, restingAmong } from './pull/turns.ts';
import { checkPulledCreates } from './push/check-pulled.ts';
import { push, pushIfAsked } from './push/push.ts';
import { forgetOldWork } from './retention.ts';

const SCHEMA_LIFETIME_MS = HOUR;

/** A new field brings a full scan, which can meet one more. */
const LEARNING_ROUNDS = 2;

export interface SyncOptions extends PullOptions {
  /** False sends unsent work, reads what webhooks hinted at, and stops. */
  readonly pull: boolean;
}

/** Push, then pull. One entry or collection that fails is noted on it, and the rest go on. */
export async function syncConnection(context: SyncContext, options: SyncOptions): Promise<void> {
  const { store, connection, clock } = context;
  alignMirror(store);
  context.takePushRequest();
  await push(context);
  await followHints(context, push);
  if (!options.pull) return;

  const unread = entriesAwaitingReadBack(store.journal, connection.id);
  context.report({ phase: 'pulling', collection: null, done: 0, total: null });
  const { describedAt } = syncStateOf(store.mirror, connection.id);
  const isStale = describedAt === null || Math.abs(clock.now() - describedAt) >= SCHEMA_LIFETIME_MS;
  const describeFirst = isStale || options.requested || options.full || describedBadly(context);
  try {
    await pullAll(context, options, describeFirst, isStale);
  } catch (error) {
    if (!(error instanceof SchemaChanged)) throw error;
    await pullAll(context, options, true);
  }
  for (let round = 0; round < LEARNING_ROUNDS && context.connector.hasMetNewFields?.(); round++) {
    await pullAll(context, options, true);
  }
  if (noticeDeliveredRecords(context)) await pullAll(context, options, true);
  await readOwedDetails(context, options.requested || options.full);
  if (checkPulledCreates(store, unread)) await push(context);
  settleLoggedActivities(context);
  await forgetOldWork(context);
  updateSyncState(store.mirror, connection.id, { syncedAt: clock.now() });
}

/** A collection that a passing failure left undescribed must not wait for the schema to age. */
function describedBadly({ store, connection }: SyncContext): boolean {
  return (savedSchema(store.journal, connection.id)?.unreadable ?? []).some(
    ({ id, problem }) =>
      isMirrored(connection, { id }) && ['server-error', 'bad-reply'].includes(problem.code),
  );
}

async function pullAll(
  context: SyncContext,
  options: PullOptions,
  describeFirst: boolean,
  recount = false,
): Promise<void> {
  const { store, connection, connector, clock } = context;
  if (describeFirst) {
    const schema = await connector.describe(savedSchema(store.journal, connection.id) ?? undefined);
    context.signal.throwIfAborted();
    storeSchema(store, connection.id, schema);
    updateSyncState(store.mirror, connection.id, { describedAt: clock.now() });
    context.changed('schema');
  }
  const all = inPullOrder(context);
  // The schema is read hourly and whenever a person asks, and then every collection has its turn.
  const resting = describeFirst ? [] : restingAmong(context, all, options);
  const activity = describeFirst ? null : await lookForActivity(context, all, options);
  let hasAnswered = activity !== null;
  const failures: RemoteError[] = [];
  for (const collection of [...all.filter((each) => !resting.includes(each)), ...resting]) {
    await pushIfAsked(context);
    const limit = usableLimit(context, collection);
    if (limit === undefined) continue;
    const pull = { context, collection, limit, justDescribed: describeFirst };
    // None rests until the platform has answered, or a dead link would go unnoticed.
    // A scan is due again here if the limit has just changed.
    if (hasAnswered && resting.includes(collection) && !isScanDue(pull, options)) {
      updatePullState(store.mirror, collection.key, { resting: true });
      continue;
    }
    if (passIfUnchanged(pull, activity, options)) continue;
    try {
      await pullCollection(pull, options, recount);
      catchUpWith(pull, activity);
      hasAnswered = true;
    } catch (error) {
      const problem = toProblem(error);
      if (isIsolated(error) || problem.code === 'timeout') {
        updatePullState(store.mirror, collection.key, { problem });
      }
      // Retry-After asks for quiet from the whole connection.
      if (!isIsolated(error) || error.retryAfterMs !== undefined) throw error;
      failures.push(error);
    }
  }
  // Nothing was pulled, so the sync must not count as one.
  if (failures[0] && failures.length === all.length) throw failures[0];
}

/** A filter that no longer fits holds its collection as it is, rather than guess what belongs. */
function usableLimit(
  context: SyncContext,
  collection: StoredCollection,
): Pull['limit'] | undefined {
  try {
    return takeUpLimit(context, collection);
  } catch (error) {
    const problem = toProblem(error);
    if (problem.code !== 'invalid-input') throw error;
    updatePullState(context.store.mirror, collection.key, { problem });
    return undefined;
  }
}

/** The day's plan first and history last. One that failed goes behind, so it starves no other. */
function inPullOrder({ store, connection }: SyncContext): StoredCollection[] {
  const rank = ({ key, event, auxiliary }: StoredCollection): number => {
    if (pullStateOf(store.mirror, key).problem) return 3;
    if (event?.kind === 'scheduled' || event?.kind === 'task') return 0;
    return auxiliary ? 2 : 1;
  };
  return store
    .catalog()
    .of(connection.id)
    .filter((collection) => isMirrored(connection, collection) && !collection.unreadable)
    .sort((a, b) => rank(a) - rank(b));
}
