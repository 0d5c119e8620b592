import { DAY, HOUR, MINUTE, SECOND } from '../../domain/clock.ts';
import { RemoteError, type Problem } from '../../domain/errors.ts';
import type { PullState, Walk } from '../../domain/pull-state.ts';
import {
  clearSeen,
  countAccountedFor,
  pullStateOf,
  updatePullState,
} from '../../store/mirror/pull-states.ts';
import { NeedsWholeRows, readPages, type Pull } from './read-pages.ts';
import { judge, lookAgain, MAX_ROUNDS, type Ending, type Verdict } from './verdict.ts';
import { startWalk, watermarkAfter } from './walk.ts';

/** A row can become visible some time after the moment it is stamped with. */
const OVERLAP_MS = 5 * MINUTE;

/** Up to here a full scan is 10 to 200 pages, which the request budget allows for every hour. */
const SMALL_COLLECTION = 10_000;

const UNSETTLED: Problem = {
  code: 'busy',
  message: 'Its records kept changing while they were read. The next sync reads them again.',
};

export interface PullOptions {
  /** Reread everything and check for deletions. */
  readonly full: boolean;
  /** A person asked, so spend more to be sure. */
  readonly requested: boolean;
}

/**
 * Brings one collection level with its platform, or records why it is not. `recount` allows one
 * small request more, to notice deletions before the next full scan is due.
 */
export async function pullCollection(
  pull: Pull,
  options: PullOptions,
  recount: boolean,
): Promise<void> {
  const interrupted = pullStateOf(pull.context.store.mirror, pull.collection.key).walk;
  // What an interrupted pass read before it stopped is old by now, so a fresh one follows it.
  if (interrupted) await settle(pull, interrupted);
  const walk = plan(pull, options);
  const scanCanBeThin = canScanThin(pull, options);
  if (walk.from === null && scanCanBeThin) {
    // A thin scan brings no values, so the changes are pulled first.
    await settle(pull, startWalk({ ...walk, from: changesFrom(pull) }));
    if (!hasJustScanned(pull)) await settle(pull, startWalk({ ...walk, thin: true }));
    return;
  }
  await settle(pull, walk);
  if (recount && (await hasShrunk(pull))) {
    const scan = plan(pull, { ...options, full: true });
    await settle(pull, startWalk({ ...scan, thin: scanCanBeThin }));
  }
}

function stateOf({ context, collection }: Pull): PullState {
  return pullStateOf(context.store.mirror, collection.key);
}

/** A clock that was put back makes a time count as long ago, just as one that was put forward. */
function ageOf({ context }: Pull, time: number | null | undefined): number {
  return Math.abs(context.clock.now() - (time ?? -Infinity));
}

function hasJustScanned(pull: Pull): boolean {
  return ageOf(pull, stateOf(pull).scannedAt) < HOUR;
}

/** Where a pull of the recent changes starts. Null if nothing has been met yet. */
function changesFrom(pull: Pull): number | null {
  const { watermark } = stateOf(pull);
  return watermark === null ? null : watermark - OVERLAP_MS;
}

/** Whole rows are still read daily, for edits that leave the modified time alone. */
function canScanThin(pull: Pull, { full, requested }: PullOptions): boolean {
  const { scannedAt, rereadAt, doubt } = stateOf(pull);
  const isRoutine = !full && !requested && scannedAt !== null && doubt === null;
  // A limit chooses rows by their values.
  const canDoWithoutValues = pull.collection.listsThin === true && pull.limit === null;
  return isRoutine && canDoWithoutValues && ageOf(pull, rereadAt) < DAY;
}

/** With every addition just pulled, a count below the mirror's means that something is gone. */
async function hasShrunk(pull: Pull): Promise<boolean> {
  const { context, collection } = pull;
  const { store, connector } = context;
  // Counts that are already known to differ would start a scan every time.
  if (hasJustScanned(pull) || stateOf(pull).doubt !== null || !collection.incremental) return false;
  const total = (await connector.count?.(collection)) ?? Infinity;
  return total < countAccountedFor(store.mirror, collection.key);
}

function plan(pull: Pull, options: PullOptions): Walk {
  const { context, collection } = pull;
  const { mirror } = context.store;
  const { scannedAt, rereadAt = scannedAt, doubt, deletionsApproved } = stateOf(pull);
  const isSmall = countAccountedFor(mirror, collection.key) <= SMALL_COLLECTION;
  const incremental = collection.incremental === true;
  // Only a full scan finds deletions, and edits that leave the modified time alone.
  const scanIsDue =
    options.full ||
    deletionsApproved ||
    ageOf(pull, scannedAt) >= (incremental && isSmall ? HOUR : DAY) ||
    ageOf(pull, rereadAt) >= DAY ||
    (doubt !== null && (isSmall || options.requested));
  return startWalk({
    from: incremental && !scanIsDue ? changesFrom(pull) : null,
    round: 0,
    sorted: incremental && !collection.listsByDay,
    recheck: scanIsDue && collection.recheckStubs === true && (options.full || 'recent'),
    thorough: scanIsDue || incremental,
  });
}

async function settle(pull: Pull, start: Walk): Promise<void> {
  const { mirror } = pull.context.store;
  const { key } = pull.collection;
  let walk = start;
  for (;;) {
    if (walk.pages === 0) {
      mirror.transaction(() => {
        clearSeen(mirror, key);
        updatePullState(mirror, key, { walk: null });
      });
    }
    let verdict: Verdict;
    try {
      walk = await readPages(pull, walk);
      verdict = await judge(pull, walk);
    } catch (error) {
      if (error instanceof NeedsWholeRows) {
        walk = startWalk({ ...walk, thin: false });
        continue;
      }
      // A full scan that was read but not settled is still owed, and may have left no cursor.
      if (walk.from === null && walk.thorough && walk.pages + walk.round > 0) {
        updatePullState(mirror, key, { scannedAt: null });
      }
      if (!isDeadEnd(error) || pullStateOf(mirror, key).walk === null) throw error;
      updatePullState(mirror, key, { walk: null });
      if (error.code === 'too-large' || walk.round + 1 >= MAX_ROUNDS) throw error;
      verdict = lookAgain(walk);
    }
    if ('doubt' in verdict) return finish(pull, walk, verdict);
    walk = verdict.again;
  }
}

/** Resuming would fail the same way: the listing shrank, its token lapsed, or it never ends. */
function isDeadEnd(error: unknown): error is RemoteError {
  return (
    error instanceof RemoteError &&
    (error.status === 404 || error.code === 'refused' || error.code === 'too-large')
  );
}

/**
 * A burst such as an import stays inside the overlap until a later change comes. Once its pages
 * have been read again and held no news, the next pull starts just after it.
 */
function pastQuietBurst(walk: Walk, reached: number | null): number | null {
  const { from, round, pages, added, changed, newest, startedAt } = walk;
  const isQuietBurst = from !== null && round === 0 && pages > 1 && added + changed === 0;
  if (!isQuietBurst || reached === null || newest === null) return reached;
  // A platform may compare whole seconds.
  const past = newest + SECOND + OVERLAP_MS;
  return past <= (startedAt ?? -Infinity) ? Math.max(past, reached) : reached;
}

function finish({ context, collection }: Pull, walk: Walk, { doubt, unsettled }: Ending): void {
  const { mirror } = context.store;
  mirror.transaction(() => {
    const before = pullStateOf(mirror, collection.key);
    const scannedAt = walk.thorough ? context.clock.now() : before.scannedAt;
    const rereadAt = walk.thorough && !walk.thin ? scannedAt : before.rereadAt;
    // An answer given while this scan was asking again must not be forgotten.
    const deletionsApproved = before.deletionsApproved && doubt?.kind === 'mass-deletion';
    // Held at the newest row, a listing by days would bring the last busy day back for ever.
    const reached = collection.listsByDay
      ? walk.startedAt
      : pastQuietBurst(walk, watermarkAfter(walk, before.watermark));
    clearSeen(mirror, collection.key);
    updatePullState(mirror, collection.key, {
      walk: null,
      problem: unsettled ? UNSETTLED : null,
      watermark: unsettled || walk.thin ? before.watermark : reached,
      ...(walk.from === null && { doubt, scannedAt, rereadAt, deletionsApproved }),
    });
  });
}
