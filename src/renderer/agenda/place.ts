import {
  getLocalTimeZone,
  getWeeksInMonth,
  parseDate,
  startOfMonth,
  startOfWeek,
  type CalendarDate,
} from '@internationalized/date';
import { useSearchParams } from 'react-router';
import { dayOf } from '../../domain/time.ts';
import type { Whose } from '../../engine/index.ts';

const VIEWS = ['list', 'day', 'week', 'month'] as const;
export type View = (typeof VIEWS)[number];
export type CalendarView = Exclude<View, 'list'>;

/** What the agenda shows. It is kept in the address, so that Back returns to it. */
export interface Place {
  readonly view: View;
  readonly date: CalendarDate;
  readonly whose: Whose;
}

export interface Range {
  readonly first: CalendarDate;
  readonly days: number;
}

function dateOf(text: string | null, now: number): CalendarDate {
  try {
    return parseDate(text ?? '');
  } catch {
    return parseDate(dayOf(now, getLocalTimeZone()));
  }
}

export function usePlace(now: number): readonly [Place, (changes: Partial<Place>) => void] {
  const [params, setParams] = useSearchParams();
  const [whose, colleague] = [params.get('whose'), params.get('colleague')];
  const place: Place = {
    view: VIEWS.find((view) => view === params.get('view')) ?? 'list',
    date: dateOf(params.get('date'), now),
    whose: colleague ? { colleague } : whose === 'everyone' || whose === 'roles' ? whose : 'mine',
  };
  const go = (changes: Partial<Place>): void => {
    const next = { ...place, ...changes };
    const date = changes.date?.toString() ?? params.get('date');
    const owner = typeof next.whose === 'string' ? { whose: next.whose } : next.whose;
    // Opening a day is a step deeper; the rest only adjust the screen.
    setParams(
      { view: next.view, ...(date && { date }), ...owner },
      { replace: changes.view !== 'day' },
    );
  };
  return [place, go];
}

/** Whole weeks, starting on the day that they start on in the locale. */
export function rangeOf(view: CalendarView, date: CalendarDate, locale: string): Range {
  if (view === 'day') return { first: date, days: 1 };
  if (view === 'week') return { first: startOfWeek(date, locale), days: 7 };
  return {
    first: startOfWeek(startOfMonth(date), locale),
    days: 7 * getWeeksInMonth(date, locale),
  };
}

export function formatDays(
  options: Intl.DateTimeFormatOptions,
  first: CalendarDate,
  last = first,
): string {
  const format = new Intl.DateTimeFormat(undefined, { ...options, timeZone: 'UTC' });
  const [from, to] = [first.toDate('UTC'), last.toDate('UTC')];
  return first === last ? format.format(from) : format.formatRange(from, to);
}
