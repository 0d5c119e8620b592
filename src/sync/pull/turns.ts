import type { Activity } from '../../connectors/connector.ts';
import { HOUR, MINUTE, SECOND } from '../../domain/clock.ts';
import { hasEntriesSince } from '../../store/journal/own-writes.ts';
import type { StoredCollection } from '../../store/mirror/catalog.ts';
import { updatePullState } from '../../store/mirror/pull-states.ts';
import { isIsolated, type SyncContext } from '../context.ts';
import {
  hasWindow,
  isScanDue,
  OVERLAP_MS,
  sizeOf,
  stateOf,
  type PullOptions,
  type Subject,
} from './plan.ts';

// Which collections a periodic sync can leave out.

/** A collection seldom changes once this many listings over this long have brought no news. */
const QUIET_PASSES = 3;
const QUIET_MS = 30 * MINUTE;
const LONGEST_REST_MS = HOUR;

/** Nothing is known to be wrong with it or owed to it. */
function isInOrder(subject: Subject, options: PullOptions): boolean {
  const { walk, problem, doubt, closed } = stateOf(subject);
  return !walk && !problem && !doubt && !closed && !isScanDue(subject, options);
}

/** It waits half as long as it has been quiet, so a busy collection is never far behind. */
function wantsRest(subject: Subject): boolean {
  const { context, collection } = subject;
  const { quiet, refreshedAt } = stateOf(subject);
  const isPlan = collection.event?.kind === 'scheduled' || collection.transient === true;
  if (!quiet || !refreshedAt || isPlan || collection.incremental || hasWindow(subject))
    return false;
  const quietFor = refreshedAt - quiet.since;
  const rested = context.clock.now() - refreshedAt;
  return (
    quiet.passes >= QUIET_PASSES &&
    quietFor >= QUIET_MS &&
    rested >= 0 &&
    rested < Math.min(quietFor / 2, LONGEST_REST_MS) &&
    !hasEntriesSince(context.store.journal, collection, refreshedAt)
  );
}

/** Those that may sit this sync out because they seldom change, the smallest first. */
export function restingAmong(
  context: SyncContext,
  collections: readonly StoredCollection[],
  options: PullOptions,
): StoredCollection[] {
  return collections
    .map((collection) => ({ context, collection }))
    .filter((subject) => wantsRest(subject) && isInOrder(subject, options))
    .sort((a, b) => sizeOf(a) - sizeOf(b))
    .map(({ collection }) => collection);
}

/** One look at the whole account, where the platform offers that. Null when it tells nothing. */
export async function lookForActivity(
  context: SyncContext,
  collections: readonly StoredCollection[],
  options: PullOptions,
): Promise<Activity | null> {
  if (!context.connector.findActivity) return null;
  const candidates = collections
    .map((collection) => ({ context, collection }))
    .filter((subject) => subject.collection.incremental && isInOrder(subject, options))
    .filter((subject) => stateOf(subject).lookedAt !== undefined);
  if (candidates.length === 0) return null;
  const states = candidates.map(stateOf);
  const oldestLook = Math.min(...states.map(({ lookedAt = 0 }) => lookedAt));
  // The rows' own times count too, in case the server's Date header runs ahead of them.
  const watermarks = states.flatMap(({ watermark }) => watermark ?? []);
  const newestRow = watermarks.length > 0 ? Math.max(...watermarks) : Infinity;
  try {
    return await context.connector.findActivity(
      candidates.map(({ collection }) => collection),
      Math.min(oldestLook - OVERLAP_MS, newestRow + SECOND),
    );
  } catch (error) {
    // Each collection is then asked for itself, and reports its own trouble.
    if (isIsolated(error) && error.retryAfterMs === undefined) return null;
    throw error;
  }
}

/** Counts a collection as refreshed if the look shows that nothing in it has changed. */
export function passIfUnchanged(
  subject: Subject,
  activity: Activity | null,
  options: PullOptions,
): boolean {
  const { context, collection } = subject;
  const newest = activity?.newest.get(collection.id);
  if (!activity || newest === undefined || !isInOrder(subject, options)) return false;
  const { watermark, lookedAt = -Infinity } = stateOf(subject);
  // A row stamped shortly before the last look may not have been visible then.
  if (newest !== null && (newest > (watermark ?? -Infinity) || newest >= lookedAt - OVERLAP_MS)) {
    return false;
  }
  updatePullState(context.store.mirror, collection.key, {
    lookedAt: activity.serverTime,
    refreshedAt: context.clock.now(),
  });
  return true;
}

/** A change that the look could not place was not this collection's, and must not count twice. */
export function catchUpWith(subject: Subject, activity: Activity | null): void {
  const { context, collection } = subject;
  const newest = activity?.newest.get(collection.id);
  const { watermark, problem, doubt } = stateOf(subject);
  if (!activity || !newest || problem || doubt) return;
  const reached = Math.max(watermark ?? -Infinity, Math.min(newest, activity.serverTime));
  updatePullState(context.store.mirror, collection.key, { watermark: reached });
}
