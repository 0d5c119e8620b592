import { DAY } from '../../domain/clock.ts';
import type { Doubt, Walk } from '../../domain/pull-state.ts';
import {
  countAccountedFor,
  countSeen,
  unseenIdsFrom,
  unseenOpenIdsBefore,
} from '../../store/mirror/pull-states.ts';
import { fetchPage } from './fetch-page.ts';
import { sizeOf, stateOf } from './plan.ts';
import type { Pull } from './read-pages.ts';
import { confirmAbsent, reconcile } from './reconcile.ts';
import { hasJumped, isFullScan, startWalk } from './walk.ts';

/** The first look and two more. */
export const MAX_ROUNDS = 3;

/** With more rows than this missing from a window, a full scan is the cheaper way to find them. */
const MOST_READ_BY_ID = 50;

/** Another pass to make, or how this listing ended. */
export type Verdict = { readonly again: Walk } | Ending;

export interface Ending {
  readonly doubt: Doubt | null;
  /** Recent changes moved under every look, so one of them may have been missed. */
  readonly unsettled?: boolean;
}

/** By offset from here on: whatever went wrong, the order may have been the cause. */
export function lookAgain(walk: Walk): { readonly again: Walk } {
  return { again: startWalk({ ...walk, round: walk.round + 1, sorted: false, recheck: false }) };
}

export function wholeListing(walk: Walk): { readonly again: Walk } {
  return { again: startWalk({ ...walk, from: null, window: undefined, round: 0 }) };
}

/** Judges a finished pass by comparing what it met with what the server says there is. */
export async function judge(pull: Pull, walk: Walk): Promise<Verdict> {
  if (!walk.sorted && hasJumped(walk)) return { again: startWalk(walk) };
  const seen = countSeen(pull.context.store.mirror, pull.collection.key) + walk.unreadable;
  const isShort = seen < (walk.firstTotal ?? 0);
  const hasRepeats = !hasJumped(walk) && seen < walk.listed;
  // One row added and one removed between two pages hide a third and leave every count right.
  const mayHaveSlipped =
    (walk.paged && (walk.disturbed || hasRepeats || foundNews(walk))) || mayHideSkippedRows(walk);
  const canLookAgain = walk.round + 1 < MAX_ROUNDS;
  if (canLookAgain && (isShort || mayHaveSlipped)) return lookAgain(walk);
  if (isFullScan(walk)) return judgeFullScan(pull, walk, hasRepeats);
  if (isShort) return wholeListing(walk);
  const next = walk.window === undefined ? null : await checkWindow(pull, walk, walk.window);
  return next ?? { doubt: null, unsettled: mayHaveSlipped };
}

/** Gives the pass to make next, unless the window and the platform's total both fit the mirror. */
async function checkWindow(pull: Pull, walk: Walk, start: number): Promise<Verdict | null> {
  const { context, collection } = pull;
  // A date on the window's first day may fall on either side of it, depending on the time zone.
  const absent = unseenIdsFrom(context.store.mirror, collection.key, start + DAY);
  if (absent.length > MOST_READ_BY_ID) return wholeListing(walk);
  // Today shows what is overdue, however old, so that is never left for the daily scan.
  const overdue = unseenOpenIdsBefore(context.store.mirror, collection.key, start + DAY);
  // An absent row was deleted, or moved to an earlier date. Only reading it tells which.
  const result = await confirmAbsent(pull, [...absent, ...overdue], walk);
  if (result.kind === 'mass-deletion') return wholeListing(walk);
  // Counts that are already known to differ would start a full scan every time.
  if (walk.lastTotal === null || stateOf(pull).doubt !== null) return null;
  const total = await wholeTotal(pull);
  if (total === null || total === sizeOf(pull)) return null;
  // Most likely a row came into the window just after it was read.
  return walk.round === 0 ? lookAgain(walk) : wholeListing(walk);
}

/** In a full scan only a new row can have pushed another off its page. Among changes, any can. */
function foundNews({ from, thorough, added, changed }: Walk): boolean {
  if (from === null) return thorough && added > 0;
  return added + changed > 0;
}

/** A page sorted by chance skips rows. The count shows that, unless fresh changes made it up. */
function mayHideSkippedRows(walk: Walk): boolean {
  const metFreshChange = (walk.newest ?? -Infinity) >= (walk.startedAt ?? -Infinity);
  return walk.from !== null && hasJumped(walk) && metFreshChange && walk.added + walk.changed > 0;
}

async function wholeTotal(pull: Pull): Promise<number | null> {
  const { context, collection } = pull;
  const counted = await context.connector.count?.(collection);
  const request = { since: null, token: null, thin: collection.listsThin };
  return counted ?? (await fetchPage(pull, request)).total;
}

async function judgeFullScan(pull: Pull, walk: Walk, hasRepeats: boolean): Promise<Verdict> {
  const { context, collection } = pull;
  // After a jump, the last total counts only the newest rows.
  const total = hasJumped(walk) ? await wholeTotal(pull) : walk.lastTotal;
  const result = await reconcile(pull, walk);
  if (result.kind === 'mass-deletion') {
    const message = `${result.absent} of ${result.held} records seem to be gone. They stay here until you agree to remove them.`;
    return { doubt: { kind: 'mass-deletion', message } };
  }
  const held = countAccountedFor(context.store.mirror, collection.key);
  if (total === null ? result.survivors === 0 && !hasRepeats : held + walk.unreadable === total) {
    return { doubt: null };
  }
  if (walk.round + 1 < MAX_ROUNDS) return lookAgain(walk);
  const cause =
    total === null
      ? 'its pages shifted or left out records that still exist'
      : `the platform counts ${total} records and this computer has ${held}`;
  return { doubt: { kind: 'incomplete', message: `Incomplete: ${cause}.` } };
}
