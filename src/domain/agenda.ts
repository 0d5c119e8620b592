import {
  fromAbsolute,
  parseDate,
  toCalendarDateTime,
  toTime,
  type CalendarDate,
} from '@internationalized/date';
import { HOUR, MINUTE } from './clock.ts';
import { invalidInput } from './errors.ts';
import { dayOf, isDateOnly } from './time.ts';

/** Activities have a start and no length. Overlaps and calendar files assume this one. */
export const ASSUMED_MINUTES = 30;

export type Snooze = 'hour' | 'day' | 'week';

export type Move =
  | { readonly day: string }
  | { readonly days: number }
  | { readonly minutes: number }
  | { readonly snooze: Snooze };

export function addDays(day: string, days: number): string {
  return parseDate(day).add({ days }).toString();
}

export function startOfDay(day: string, zone: string): number {
  return parseDate(day).toDate(zone).getTime();
}

function isTimed(at: string | null): at is string {
  return at !== null && !isDateOnly(at);
}

/** The same time by the clock on another day. It has no offset, so a clock change cannot move it. */
function onDay(at: string | null, day: CalendarDate, zone: string): string {
  if (!isTimed(at)) return day.toString();
  return toCalendarDateTime(day, toTime(fromAbsolute(Date.parse(at), zone))).toString();
}

function laterBy(at: string | null, ms: number, notBefore = -Infinity): string {
  if (!isTimed(at)) throw invalidInput('This activity has no time of day, so it moves by days.');
  return new Date(Math.max(Date.parse(at), notBefore) + ms).toISOString();
}

/** Where a move puts an activity. A snooze counts from now if the activity is overdue. */
export function movedDue(at: string | null, move: Move, now: number, zone: string): string {
  if ('minutes' in move) return laterBy(at, move.minutes * MINUTE);
  if ('day' in move) return onDay(at, parseDate(move.day), zone);
  const day = parseDate(dayOf(at ?? now, zone));
  if ('days' in move) return onDay(at, day.add({ days: move.days }), zone);
  if (move.snooze === 'hour') return laterBy(at, HOUR, Math.ceil(now / MINUTE) * MINUTE);
  const today = parseDate(dayOf(now, zone));
  const from = day.compare(today) > 0 ? day : today;
  return onDay(at, from.add({ days: move.snooze === 'day' ? 1 : 7 }), zone);
}

export interface AgendaExport {
  readonly exported: number;
  /** Left out, since a calendar has no place for them. */
  readonly undated: number;
}

export function exportedText({ exported, undated }: AgendaExport): string {
  const done = `Exported ${exported.toLocaleString()} ${exported === 1 ? 'activity' : 'activities'}.`;
  return undated > 0 ? `${done} Left out ${undated.toLocaleString()} with no date.` : done;
}
