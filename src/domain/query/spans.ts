import {
  fromAbsolute,
  parseDate,
  startOfMonth,
  startOfWeek,
  startOfYear,
  toCalendarDate,
  type CalendarDate,
} from '@internationalized/date';
import { isDateOnly, parseWhen } from '../time.ts';
import type { Comparison, Operand, Period } from './condition.ts';

export interface Present {
  readonly now: number;
  readonly zone: string;
}

/** From one instant up to, but not including, another. Either may be infinite. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

function dayAt(ms: number, zone: string): CalendarDate {
  return toCalendarDate(fromAbsolute(ms, zone));
}

/** A date without a time stands for this instant, so it is on its own day in every zone. */
export function startOfDay(day: CalendarDate, zone: string): number {
  return day.toDate(zone).getTime();
}

/** UTC midnight of the first date that starts at or after an instant. */
export function firstDateFrom(ms: number, zone: string): number {
  if (!Number.isFinite(ms)) return ms;
  const day = dayAt(ms, zone);
  return startOfDay(startOfDay(day, zone) < ms ? day.add({ days: 1 }) : day, 'UTC');
}

function periodSpan(day: CalendarDate, period: Period, offset: number, zone: string): Span {
  const first = {
    day,
    week: startOfWeek(day, 'en', 'mon'),
    month: startOfMonth(day),
    year: startOfYear(day),
  }[period];
  const start = (count: number): number => startOfDay(first.add({ [`${period}s`]: count }), zone);
  return { from: start(offset), to: start(offset + 1) };
}

function spanOf(operand: Operand, { now, zone }: Present): Span {
  if (typeof operand === 'object' && 'period' in operand) {
    return periodSpan(dayAt(now, zone), operand.period, operand.offset, zone);
  }
  if (typeof operand !== 'string') return { from: now, to: now + 1 };
  const { value } = parseWhen(operand, zone);
  if (isDateOnly(value)) return periodSpan(parseDate(value), 'day', 0, zone);
  return { from: Date.parse(value), to: Date.parse(value) + 1 };
}

/** A time fits the comparison when it is in one of these. "The last 7 days" are today and the 7 before. */
export function spansOf({ operator, values }: Comparison, present: Present): Span[] {
  const day = (offset: number): Span => spanOf({ period: 'day', offset }, present);
  return values.map((operand) => {
    if (operator === 'inLast') return { from: day(-Number(operand)).from, to: day(0).to };
    if (operator === 'inNext') return { from: day(0).from, to: day(Number(operand)).to };
    const { from, to } = spanOf(operand, present);
    if (operator === 'lt') return { from: -Infinity, to: from };
    if (operator === 'lte') return { from: -Infinity, to };
    if (operator === 'gt') return { from: to, to: Infinity };
    if (operator === 'gte') return { from, to: Infinity };
    return { from, to };
  });
}
