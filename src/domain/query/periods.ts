import { fromAbsolute, parseDate } from '@internationalized/date';
import { DAY, HOUR } from '../clock.ts';
import type { Moment } from './comparable.ts';
import { startOfDay } from './spans.ts';
import type { TimeUnit } from './view.ts';

const LABEL_LENGTH = { year: 4, month: 7, day: 10, hour: 16 } as const;

const dateOf = (ms: number): string => new Date(ms).toISOString().slice(0, 10);
const floorTo = (ms: number, step: number): number => Math.floor(ms / step) * step;

function remembering(work: (key: number) => number): (key: number) => number {
  const known = new Map<number, number>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = work(key)));
    return value;
  };
}

/** Gives the period a time is in: for an hour the instant it starts, else its first date as UTC midnight. */
export function periodFinder(unit: TimeUnit, zone: string): (moment: Moment) => number {
  const exactOffset = (ms: number): number => fromAbsolute(ms, zone).offset;
  // Asking the zone is slow, and its offset holds all day on all but two days a year.
  const offsetAtMidnight = remembering(exactOffset);
  const offsetAt = (ms: number): number => {
    const offset = offsetAtMidnight(floorTo(ms, DAY));
    return offset === offsetAtMidnight(floorTo(ms, DAY) + DAY) ? offset : exactOffset(ms);
  };
  const periodOfDate = remembering((ms) =>
    unit === 'hour'
      ? startOfDay(parseDate(dateOf(ms)), zone)
      : Date.parse(dateOf(ms).slice(0, LABEL_LENGTH[unit])),
  );
  return ({ ms, dateOnly }) => {
    if (dateOnly) return periodOfDate(ms);
    const offset = offsetAt(ms);
    return unit === 'hour'
      ? floorTo(ms + offset, HOUR) - offset
      : periodOfDate(floorTo(ms + offset, DAY));
  };
}

/** `from` and `to` are operands: the period's start, and that of the next. */
export function describePeriod(
  start: number,
  unit: TimeUnit,
  zone: string,
): { readonly label: string; readonly from: string; readonly to: string } {
  if (unit === 'hour') {
    const iso = (ms: number): string => new Date(ms).toISOString();
    const label = iso(start + fromAbsolute(start, zone).offset)
      .slice(0, LABEL_LENGTH.hour)
      .replace('T', ' ');
    return { label, from: iso(start), to: iso(start + HOUR) };
  }
  const from = dateOf(start);
  return {
    label: from.slice(0, LABEL_LENGTH[unit]),
    from,
    to: parseDate(from)
      .add({ [`${unit}s`]: 1 })
      .toString(),
  };
}
