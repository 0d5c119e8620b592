import { MINUTE } from '../../../domain/clock.ts';
import type { ErrorCode } from '../../../domain/errors.ts';
import { howLongAgo, isFromAnotherClock } from '../../../domain/freshness.ts';
import { counted } from '../../../domain/wording.ts';
import type { CollectionTrouble, ConnectionStatus, Status } from './views.ts';

/** A trouble that a failure caused carries that failure's code. */
export type NamedTrouble = CollectionTrouble & { readonly code?: ErrorCode };

type Facts = Omit<Status, 'summary' | 'tone'>;
type Headline = readonly [text: string | null, tone: Status['tone']];

/** One sync reads its collections minutes apart, which is no lag. */
const WORTH_SAYING_MS = 10 * MINUTE;

const PROBLEM_NAMES: Readonly<Partial<Record<ErrorCode, string>>> = {
  unreachable: 'Offline',
  timeout: 'Not answering',
  certificate: 'Certificate not trusted',
  'captive-portal': 'Wi-Fi needs a sign-in',
  blocked: 'Blocked on the way',
  'wrong-address': 'Wrong address',
  unauthorized: 'Credentials refused',
  forbidden: 'Access denied',
  'rate-limited': 'Asked to slow down',
  'server-error': 'Server trouble',
  'bad-reply': 'Unreadable reply',
  'too-large': 'Reply too large',
  'disk-full': 'Disk full',
  'key-missing': 'Credentials missing',
  'keychain-locked': 'Keychain locked',
  busy: 'Another Satchel is syncing',
};

export function statusLine(facts: Facts, now: number): Pick<Status, 'summary' | 'tone'> {
  const { waiting, failed, connections } = facts;
  if (connections.length === 0) return { summary: 'Nothing connected yet', tone: 'ok' };
  const [text, tone] = headline(facts);
  const parts = [
    text,
    waiting > 0 && `${counted(waiting, 'change')} waiting`,
    failed > 0 && `${counted(failed, 'change')} ${failed === 1 ? 'needs' : 'need'} your attention`,
    tone !== 'busy' && syncedText(connections, now),
  ];
  const summary = parts.filter(Boolean).join(' · ');
  return {
    // A headline may start with a name, which stays as it was typed.
    summary: text ? summary : summary.charAt(0).toUpperCase() + summary.slice(1),
    tone: failed > 0 && tone === 'ok' ? 'warning' : tone,
  };
}

/** The mirror is only as fresh as its stalest connection, and some collections are staler still. */
function syncedText(connections: readonly ConnectionStatus[], now: number): string {
  const times = connections.map(({ syncedAt }) => (syncedAt ? Date.parse(syncedAt) : NaN));
  if (times.some(Number.isNaN)) return 'not synced yet';
  const oldest = times.find((time) => isFromAnotherClock(time, now)) ?? Math.min(...times);
  const behind = connections
    .flatMap(({ troubles, lagging }) => [
      ...troubles.filter(({ kind }) => kind !== 'details-owed'),
      ...lagging.filter(({ cause }) => cause !== 'closed'),
    ])
    .flatMap(({ refreshedAt }) => (refreshedAt ? Date.parse(refreshedAt) : []));
  const stalest = Math.min(oldest, ...behind);
  const part =
    oldest - stalest >= WORTH_SAYING_MS ? `, some of it ${howLongAgo(stalest, now)}` : '';
  return `synced ${howLongAgo(oldest, now)}${part}`;
}

function headline({ workOffline, upToDate, connections }: Facts): Headline {
  if (workOffline) return ['Working offline', 'offline'];
  if (
    connections.every(({ problem }) => problem?.code === 'unreachable') &&
    !connections.some(isMoving)
  ) {
    return ['Offline', 'offline'];
  }
  const named = ({ name }: ConnectionStatus, text: string): string =>
    connections.length > 1 ? `${name}: ${text}` : text;
  const busy = connections.find(
    (connection) => isMoving(connection) || (connection.progress && !connection.problem),
  );
  if (busy?.progress) return [named(busy, progressText(busy.progress)), 'busy'];
  const failing = connections.find(({ problem }) => problem);
  if (failing?.problem)
    return [named(failing, PROBLEM_NAMES[failing.problem.code] ?? 'Sync failed'), 'warning'];
  const all = connections.flatMap((connection) => connection.troubles);
  const troubles = all.filter(({ kind }) => kind !== 'details-owed');
  const [trouble] = troubles;
  if (!trouble && connections.some(({ overdue }) => overdue)) return [null, 'offline'];
  if (!trouble && all.length > 0) return ['Activity details still to come', 'ok'];
  if (!trouble) return [upToDate ? 'Up to date' : null, 'ok'];
  const question = troubles.find(({ kind }) => kind === 'mass-deletion');
  if (question) return [`${question.title} needs a decision`, 'warning'];
  const subject = troubles.length > 1 ? counted(troubles.length, 'collection') : trouble.title;
  return [`${subject} incomplete${sharedCause(troubles)}`, 'warning'];
}

function sharedCause(troubles: readonly NamedTrouble[]): string {
  const code = troubles[0]?.code;
  const isShared = code && code !== 'busy' && troubles.every((trouble) => trouble.code === code);
  const name = isShared ? PROBLEM_NAMES[code] : undefined;
  return name ? `: ${name.toLowerCase()}` : '';
}

/** A retry on a dead link is no news until something comes back. */
function isMoving({ progress }: ConnectionStatus): boolean {
  return progress !== null && progress.collection !== null;
}

function progressText({
  phase,
  collection,
  done,
  total,
}: NonNullable<ConnectionStatus['progress']>): string {
  if (phase === 'sending') return 'Sending';
  if (collection === null) return 'Syncing';
  const count = [done, total].flatMap((number) => number?.toLocaleString('en') ?? []).join(' of ');
  return `Pulling ${collection} · ${count}`;
}
