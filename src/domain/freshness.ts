import { MINUTE } from './clock.ts';
import { ago } from './wording.ts';

// The words for how fresh the mirror is, shared by the window and the command line.

/** Clocks are corrected by small amounts all the time. */
const CLOCK_TOLERANCE_MS = 5 * MINUTE;

/**
 * Why a collection is behind its connection with nothing wrong: it seldom changes, only its recent
 * records are read on each sync, or this account has never been allowed to read it.
 */
export type LagCause = 'quiet' | 'older' | 'closed';

interface Lag {
  readonly title: string;
  readonly cause: LagCause;
  readonly refreshedAt: string | null;
}

/** A time in the future was taken from a clock that has since been put back. */
export function isFromAnotherClock(time: number, now: number): boolean {
  return time > now + CLOCK_TOLERANCE_MS;
}

export function howLongAgo(time: string | number, now: number): string {
  const at = new Date(time).getTime();
  return isFromAnotherClock(at, now) ? 'before the clock was changed' : ago(now - at);
}

export function troubleText(
  trouble: { readonly kind: string; readonly message: string; readonly refreshedAt: string | null },
  now: number,
): string {
  const { kind, message, refreshedAt } = trouble;
  // Details that are still to come belong to a list that is fresh.
  if (refreshedAt === null || kind === 'details-owed') return message;
  return `${message} Last refreshed ${howLongAgo(refreshedAt, now)}.`;
}

const LAG_WORDS: Readonly<Record<LagCause, string>> = {
  quiet: 'Read up to hourly, as they seldom change',
  older: 'Older records are read daily',
  closed: 'Not open to your account',
};

/** One sentence for each cause, with the time of the collection that is furthest behind. */
export function lagSentences(lagging: readonly Lag[], now: number): string[] {
  return Object.entries(LAG_WORDS).flatMap(([cause, words]) => {
    const those = lagging.filter((lag) => lag.cause === cause);
    if (those.length === 0) return [];
    const [oldest] = those.flatMap(({ refreshedAt }) => refreshedAt ?? []).sort();
    const when = oldest ? ` Last refreshed ${howLongAgo(oldest, now)}.` : '';
    return [`${words}: ${those.map(({ title }) => title).join(', ')}.${when}`];
  });
}
