import ical from 'ical-generator';
import { ASSUMED_MINUTES } from '../../../domain/agenda.ts';
import { DAY, MINUTE } from '../../../domain/clock.ts';
import { isDateOnly } from '../../../domain/time.ts';

export interface CalendarItem {
  readonly uid: string;
  /** A UTC instant or a date. */
  readonly at: string;
  readonly summary: string;
  readonly description: string;
}

/** The format has no way to write a control character other than a tab or a line break. */
function writable(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(/[^\P{Cc}\t\n]/gu, '');
}

export function toIcs(items: readonly CalendarItem[], now: number): string {
  const calendar = ical({ name: 'Satchel', prodId: { company: 'Satchel', product: 'Agenda' } });
  for (const { uid, at, summary, description } of items) {
    const allDay = isDateOnly(at);
    calendar.createEvent({
      id: uid,
      allDay,
      start: new Date(at),
      end: new Date(Date.parse(at) + (allDay ? DAY : ASSUMED_MINUTES * MINUTE)),
      stamp: new Date(now),
      // A calendar replaces an event it has only with one of a higher number.
      sequence: Math.floor(now / MINUTE),
      summary: writable(summary),
      description: writable(description) || null,
    });
  }
  return `${calendar.toString()}\r\n`;
}
