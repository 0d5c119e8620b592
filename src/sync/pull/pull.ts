import { SECOND } from '../../domain/clock.ts';
import { RemoteError, type Problem } from '../../domain/errors.ts';
import type { PullState, Walk } from '../../domain/pull-state.ts';
import { clearSeen, pullStateOf, updatePullState } from '../../store/mirror/pull-states.ts';
import {
  canScanThin,
  changesFrom,
  hasJustScanned,
  OVERLAP_MS,
  plan,
  sizeOf,
  stateOf,
  type PullOptions,
} from './plan.ts';
import { NeedsWholeRows, readPages, type Pull } from './read-pages.ts';
import {
  judge,
  lookAgain,
  wholeListing,
  MAX_ROUNDS,
  type Ending,
  type Verdict,
} from './verdict.ts';
import { isFullScan, startWalk, watermarkAfter } from './walk.ts';

const UNSETTLED: Problem = {
  code: 'busy',
  message: 'Its records kept changing while they were read. The next sync reads them again.',
};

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

/** With every addition just pulled, a count below the mirror's means that something is gone. */
async function hasShrunk(pull: Pull): Promise<boolean> {
  const { context, collection } = pull;
  // Counts that are already known to differ would start a scan every time.
  if (hasJustScanned(pull) || stateOf(pull).doubt !== null || !collection.incremental) return false;
  const total = (await context.connector.count?.(collection)) ?? Infinity;
  return total < sizeOf(pull);
}

async function settle(pull: Pull, start: Walk): Promise<void> {
  const { mirror } = pull.context.store;
  const { key } = pull.collection;
  const sizeBefore = sizeOf(pull);
  let walk = start;
  let hadNews = false;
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
      hadNews ||= walk.added + walk.changed > 0;
      verdict = await judge(pull, walk);
    } catch (error) {
      if (error instanceof NeedsWholeRows) {
        walk = startWalk({ ...walk, thin: false });
        continue;
      }
      if (walk.window !== undefined && error instanceof RemoteError && error.code === 'refused') {
        // The platform cannot filter by this date after all.
        walk = wholeListing(walk).again;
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
    if ('doubt' in verdict)
      return finish(pull, walk, verdict, hadNews || sizeOf(pull) !== sizeBefore);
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

/** Version 0.1.0 stored only the last scan, and took a refused listing for a scan too. */
function knownRefresh(
  { refreshedAt, scannedAt }: PullState,
  mayNeverHaveOpened: boolean,
): number | null {
  if (refreshedAt !== undefined) return refreshedAt;
  return mayNeverHaveOpened ? null : scannedAt;
}

/** Only a pass that was answered, and left no doubt, counts as a refresh. */
function freshnessAfter(
  before: PullState,
  walk: Walk,
  { doubt, unsettled }: Ending,
  now: number,
): Partial<PullState> {
  if (walk.access === 'refused') {
    // Once the user has let its records go, it is like one that was never open.
    return { closed: true, ...(before.deletionsApproved && { refreshedAt: null }) };
  }
  const stillInDoubt = isFullScan(walk) ? doubt : before.doubt;
  if (unsettled || stillInDoubt) return { closed: false };
  if (walk.window !== undefined) return { closed: false, windowAt: now };
  // A thin scan sees no edits, so the pass before it was the last look for them.
  const lookedAt = walk.thin ? before.lookedAt : (walk.startedAt ?? undefined);
  return { closed: false, windowAt: null, refreshedAt: now, lookedAt };
}

function finish({ context, collection }: Pull, walk: Walk, ending: Ending, hadNews: boolean): void {
  const { doubt, unsettled } = ending;
  const now = context.clock.now();
  const { mirror } = context.store;
  mirror.transaction(() => {
    const before = pullStateOf(mirror, collection.key);
    const scannedAt = walk.thorough ? now : before.scannedAt;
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
      quiet:
        hadNews || !before.quiet || before.quiet.since > now
          ? { since: now, passes: 0 }
          : { ...before.quiet, passes: before.quiet.passes + 1 },
      resting: false,
      refreshedAt: knownRefresh(
        before,
        walk.access === 'refused' && sizeOf({ context, collection }) === 0,
      ),
      ...freshnessAfter(before, walk, ending, now),
      ...(isFullScan(walk) && { doubt, scannedAt, rereadAt, deletionsApproved }),
    });
  });
}
