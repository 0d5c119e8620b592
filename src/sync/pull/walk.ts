import type { Page } from '../../connectors/connector.ts';
import { RemoteError } from '../../domain/errors.ts';
import { MAX_LISTED_ROWS } from '../../domain/limits.ts';
import type { Walk } from '../../domain/pull-state.ts';

/** The same page this many times running means the server ignores paging. */
const MAX_REPEATS = 5;

type Plan = Pick<Walk, 'from' | 'round' | 'recheck' | 'thorough' | 'sorted' | 'thin' | 'window'>;

export interface Step {
  readonly walk: Walk;
  readonly finished: boolean;
}

export function startWalk({ from, round, recheck, thorough, sorted, thin, window }: Plan): Walk {
  return {
    from,
    round,
    recheck,
    thorough,
    sorted,
    thin,
    window,
    since: from,
    token: null,
    paged: false,
    disturbed: false,
    pages: 0,
    listed: 0,
    added: 0,
    changed: 0,
    unreadable: 0,
    firstTotal: null,
    lastTotal: null,
    newest: null,
    startedAt: null,
    lastPageMark: '',
    repeats: 0,
  };
}

export function isFullScan({ from, window }: Walk): boolean {
  return from === null && window === undefined;
}

/** It moved on by modified time, trusting that no older row was left behind. */
export function hasJumped(walk: Walk): boolean {
  return walk.since !== walk.from;
}

/**
 * Decides the next request. While rows come oldest change first, it asks again from the last
 * modified time, which no edit or deletion can shift. It goes on by offset only when it must.
 */
export function advance(before: Walk, page: Page, now: number): Step {
  const stamps = page.rows.map((row) => ('values' in row ? row.modifiedAt : undefined));
  const walk = tally(before, page, stamps, now);
  if (page.next === null) return { walk, finished: true };
  refuseEndless(walk);
  // Rows may have been skipped on a false promise, so this pass is worth nothing.
  if (!walk.sorted && hasJumped(walk)) return { walk, finished: true };
  const [first, last] = [stamps[0], stamps.at(-1)];
  // Without a total, a page that is sorted only by chance could never be found out.
  if (walk.sorted && page.total !== null && last !== undefined && first !== last) {
    return { walk: { ...walk, since: last, token: null }, finished: false };
  }
  return { walk: { ...walk, token: page.next, paged: true }, finished: false };
}

function tally(walk: Walk, page: Page, stamps: readonly (number | undefined)[], now: number): Walk {
  const isFirst = walk.pages === 0;
  const floor = (walk.token === null ? walk.since : walk.newest) ?? -Infinity;
  const inOrder = stamps.every(
    (stamp, i) => stamp !== undefined && stamp >= (stamps[i - 1] ?? floor),
  );
  const mark = `${walk.since} ${page.rows.length} ${page.rows[0]?.id} ${page.rows.at(-1)?.id}`;
  return {
    ...walk,
    sorted: walk.sorted && inOrder,
    disturbed: walk.disturbed || (walk.token !== null && page.total !== walk.lastTotal),
    access: page.access,
    pages: walk.pages + 1,
    listed: walk.listed + page.rows.length,
    firstTotal: isFirst ? page.total : walk.firstTotal,
    lastTotal: page.total,
    newest: stamps.reduce<number | null>(
      (newest, stamp) => (stamp === undefined ? newest : Math.max(stamp, newest ?? stamp)),
      walk.newest,
    ),
    startedAt: isFirst ? (page.serverTime ?? now) : walk.startedAt,
    lastPageMark: mark,
    repeats: mark === walk.lastPageMark ? walk.repeats + 1 : 0,
  };
}

function refuseEndless({ listed, repeats, firstTotal, lastTotal }: Walk): void {
  // Tied rows are read twice, and a busy server adds more meanwhile.
  const plausible =
    firstTotal === null ? Infinity : 3 * Math.max(firstTotal, lastTotal ?? 0) + 1000;
  if (repeats >= MAX_REPEATS || listed > Math.min(plausible, MAX_LISTED_ROWS)) {
    throw endless(listed);
  }
}

/** Pages that go round in a circle keep listing rows and meet no new ones. */
export function refuseCircling(walk: Walk, countDistinct: () => number): void {
  // Counting costs as much as the pass is long, so it is done ever more rarely.
  const isDue = walk.pages > MAX_REPEATS && Number.isInteger(Math.log2(walk.pages));
  if (isDue && walk.listed > MAX_REPEATS * (countDistinct() + walk.unreadable)) {
    throw endless(walk.listed);
  }
}

function endless(listed: number): RemoteError {
  return new RemoteError(
    'too-large',
    `The listing did not end after ${listed} rows, so it was stopped.`,
  );
}

/**
 * Never past the server's clock when the pass began: a row with a date in the future, or one
 * edited behind the pass, would otherwise hide the changes before it.
 */
export function watermarkAfter(
  { newest, startedAt }: Walk,
  previous: number | null,
): number | null {
  if (newest === null) return previous;
  return Math.min(Math.max(newest, previous ?? newest), startedAt ?? Infinity);
}
