import { DAY, HOUR, MINUTE } from '../../domain/clock.ts';
import type { PullState, Walk } from '../../domain/pull-state.ts';
import { countAccountedFor, countOpenBefore, pullStateOf } from '../../store/mirror/pull-states.ts';
import type { Limited } from './limit.ts';
import { startWalk } from './walk.ts';

/** A row can become visible some time after the moment it is stamped with. */
export const OVERLAP_MS = 5 * MINUTE;

/** Up to here a full scan is 10 to 200 pages, which the request budget allows for every hour. */
const SMALL_COLLECTION = 10_000;

/** Up to here a window would save too few requests to be worth its lag. */
const TOO_FEW_FOR_A_WINDOW = 500;

/** On a Monday this still covers Friday. */
const WINDOW_DAYS_BACK = 3;

/** A read by id costs a request, as a page of 50 does. This keeps them to half a whole listing. */
const ROWS_PER_READ_BY_ID = 100;

export interface PullOptions {
  /** Reread everything and check for deletions. */
  readonly full: boolean;
  /** A person asked, so spend more to be sure. */
  readonly requested: boolean;
}

export type Subject = Pick<Limited, 'context' | 'collection'>;

export function stateOf({ context, collection }: Subject): PullState {
  return pullStateOf(context.store.mirror, collection.key);
}

export function sizeOf({ context, collection }: Subject): number {
  return countAccountedFor(context.store.mirror, collection.key);
}

/** A clock that was put back makes a time count as long ago, just as one that was put forward. */
function ageOf({ context }: Subject, time: number | null | undefined): number {
  return Math.abs(context.clock.now() - (time ?? -Infinity));
}

export function hasJustScanned(subject: Subject): boolean {
  return ageOf(subject, stateOf(subject).scannedAt) < HOUR;
}

/** Where a pull of the recent changes starts. Null if nothing has been met yet. */
export function changesFrom(subject: Subject): number | null {
  const { watermark } = stateOf(subject);
  return watermark === null ? null : watermark - OVERLAP_MS;
}

/** Whole rows are still read daily, for edits that leave the modified time alone. */
export function canScanThin(pull: Limited, { full, requested }: PullOptions): boolean {
  const { scannedAt, rereadAt, doubt } = stateOf(pull);
  const isRoutine = !full && !requested && scannedAt !== null && doubt === null;
  // A limit chooses rows by their values.
  const canDoWithoutValues = pull.collection.listsThin === true && pull.limit === null;
  return isRoutine && canDoWithoutValues && ageOf(pull, rereadAt) < DAY;
}

/** Only a full scan finds deletions, and edits that leave the modified time alone. */
export function isScanDue(subject: Subject, options: PullOptions): boolean {
  const { scannedAt, rereadAt = scannedAt, doubt, deletionsApproved } = stateOf(subject);
  const isSmall = sizeOf(subject) <= SMALL_COLLECTION;
  return (
    options.full ||
    deletionsApproved ||
    ageOf(subject, scannedAt) >= (subject.collection.incremental && isSmall ? HOUR : DAY) ||
    ageOf(subject, rereadAt) >= DAY ||
    (doubt !== null && (isSmall || options.requested))
  );
}

/** Between full scans, only its recent and future rows are read. */
export function hasWindow(subject: Subject): boolean {
  const { listsWindow, event } = subject.collection;
  return listsWindow === true && event !== undefined && sizeOf(subject) > TOO_FEW_FOR_A_WINDOW;
}

/** Undefined where so much is overdue that reading each by id would save little. */
function windowStart(subject: Subject): number | undefined {
  const { context, collection } = subject;
  // The server's time at the last full scan, since a laptop's clock that is ahead would hide rows.
  const today = stateOf(subject).lookedAt ?? context.clock.now();
  const start = (Math.floor(today / DAY) - WINDOW_DAYS_BACK) * DAY;
  const overdue = countOpenBefore(context.store.mirror, collection.key, start);
  return overdue * ROWS_PER_READ_BY_ID <= sizeOf(subject) ? start : undefined;
}

export function plan(subject: Subject, options: PullOptions): Walk {
  const { collection } = subject;
  const incremental = collection.incremental === true;
  const scanIsDue = isScanDue(subject, options);
  return startWalk({
    from: incremental && !scanIsDue ? changesFrom(subject) : null,
    window: !scanIsDue && hasWindow(subject) ? windowStart(subject) : undefined,
    round: 0,
    sorted: incremental && !collection.listsByDay,
    recheck: scanIsDue && collection.recheckStubs === true && (options.full || 'recent'),
    thorough: scanIsDue || incremental,
  });
}
