import { HOUR, SECOND, type Clock } from '../../domain/clock.ts';

/** A mistaken header must not stop syncing for days. */
const LONGEST_WAIT = HOUR;

export function serverTimeOf(headers: Headers): number | undefined {
  return parseHttpDate(headers.get('date') ?? '');
}

const PLATFORM_TIME = 'platform time';

export function notePlatformTime(memory: Map<string, unknown>, headers: Headers): void {
  const time = serverTimeOf(headers);
  if (time !== undefined) memory.set(PLATFORM_TIME, time);
}

/** The Date header of the connection's last successful reply. */
export function platformTimeIn(memory: ReadonlyMap<string, unknown>): number | undefined {
  return memory.get(PLATFORM_TIME) as number | undefined;
}

/** A date is judged against the server's own clock, because the laptop's may be wrong. */
export function retryAfterOf(headers: Headers, clock: Clock): number | undefined {
  const header = headers.get('retry-after')?.trim() ?? '';
  if (/^\d+(\.\d+)?$/.test(header)) return Math.min(Number(header) * SECOND, LONGEST_WAIT);
  const until = parseHttpDate(header);
  if (until === undefined) return undefined;
  return Math.min(Math.max(until - (serverTimeOf(headers) ?? clock.now()), 0), LONGEST_WAIT);
}

function parseHttpDate(text: string): number | undefined {
  // Date.parse alone finds a date in nearly anything, even "-5".
  const time = /\d{2}:\d{2}:\d{2}/.test(text) ? Date.parse(text) : NaN;
  return Number.isNaN(time) ? undefined : time;
}
