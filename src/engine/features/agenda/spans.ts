import { addDays, startOfDay } from '../../../domain/agenda.ts';
import { dayOf } from '../../../domain/time.ts';
import type { Span } from '../../../store/mirror/agenda.ts';
import type { AgendaGroup } from './views.ts';

const [FIRST, LAST] = [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER];

export function daySpans(day: string, zone: string): Span[] {
  const next = addDays(day, 1);
  return [
    { timing: 'date', from: Date.parse(day), to: Date.parse(next) },
    { timing: 'time', from: startOfDay(day, zone), to: startOfDay(next, zone) },
  ];
}

/** These must agree with `statusOf`. */
export function groupSpans(now: number, zone: string): Record<AgendaGroup, Span[]> {
  const today = dayOf(now, zone);
  const tomorrow = addDays(today, 1);
  const midnight = startOfDay(tomorrow, zone);
  return {
    overdue: [
      { timing: 'date', from: FIRST, to: Date.parse(today) },
      { timing: 'time', from: FIRST, to: now },
    ],
    today: [
      { timing: 'none', from: FIRST, to: LAST },
      { timing: 'date', from: Date.parse(today), to: Date.parse(tomorrow) },
      { timing: 'time', from: now, to: midnight },
    ],
    upcoming: [
      { timing: 'date', from: Date.parse(tomorrow), to: LAST },
      { timing: 'time', from: midnight, to: LAST },
    ],
  };
}
