import { getLocalTimeZone, parseDate } from '@internationalized/date';
import { dayOf, isDateOnly } from '../../domain/time.ts';

/** A date without a time becomes local midnight, so that no zone moves it to another day. */
function toDate(at: string): Date {
  return new Date(isDateOnly(at) ? `${at}T00:00` : at);
}

/** Empty for a date without a time. */
export function formatTime(at: string): string {
  return isDateOnly(at) ? '' : toDate(at).toLocaleTimeString(undefined, { timeStyle: 'short' });
}

export function formatDate(at: string): string {
  const date = toDate(at);
  if (Number.isNaN(date.getTime())) return at;
  const timeStyle = isDateOnly(at) ? undefined : 'short';
  return date.toLocaleString(undefined, { dateStyle: 'medium', timeStyle });
}

export function formatDay(at: string, now: number): string {
  const date = toDate(at);
  if (Number.isNaN(date.getTime())) return at;
  const zone = getLocalTimeZone();
  const days = parseDate(dayOf(date.getTime(), zone)).compare(parseDate(dayOf(now, zone)));
  const name = ['Yesterday', 'Today', 'Tomorrow'][days + 1];
  if (name) return name;
  const thisYear = date.getFullYear() === new Date(now).getFullYear();
  const detail = thisYear ? ({ weekday: 'short' } as const) : ({ year: 'numeric' } as const);
  return date.toLocaleDateString(undefined, { month: 'short', day: 'numeric', ...detail });
}

export function formatWhen(at: string, now: number): string {
  return [formatDay(at, now), formatTime(at)].filter(Boolean).join(', ');
}
