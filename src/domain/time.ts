import {
  fromAbsolute,
  parseDate,
  parseDateTime,
  toCalendarDate,
  toCalendarDateTime,
  toZoned,
} from '@internationalized/date';
import { invalidInput } from './errors.ts';

const DATE_ONLY = /^\d{4}-\d{2}-\d{2}$/;
const DATE_TIME =
  /^(\d{4}-\d{2}-\d{2})[T ](\d{2}:\d{2}(?::\d{2}(?:\.\d+)?)?) ?(Z|[+-]\d{2}:?\d{2})?$/i;

export interface When {
  /** A UTC ISO instant, or `YYYY-MM-DD` when no time was given. */
  readonly value: string;
  readonly warning: string | null;
}

export function isDateOnly(text: string): boolean {
  return DATE_ONLY.test(text);
}

/** Reads an ISO date or time. One without an offset is a wall-clock time in `zone` on that day. */
export function parseWhen(text: string, zone: string): When {
  const trimmed = text.trim();
  const [, date, time, offset] = DATE_TIME.exec(trimmed) ?? [];
  try {
    if (isDateOnly(trimmed)) return { value: parseDate(trimmed).toString(), warning: null };
    if (date && time && !offset) return wallClockTime(`${date}T${time}`, zone);
    if (date && time && offset) {
      // Date alone would roll 30 February over into March.
      parseDateTime(`${date}T${time}`);
      const instant = new Date(`${date}T${time}${offset.toUpperCase()}`);
      return { value: instant.toISOString(), warning: null };
    }
  } catch {
    throw invalidInput(`"${text}" is not a day or time that exists.`);
  }
  throw invalidInput(`"${text}" is not a date. Write it like 2027-04-10 or 2027-04-10T14:30.`);
}

function wallClockTime(text: string, zone: string): When {
  const asked = parseDateTime(text);
  const zoned = toZoned(asked, zone);
  const value = zoned.toDate().toISOString();
  const clockFace = (time: { toString(): string }): string => time.toString().slice(11, 16);
  const change = `${clockFace(asked)} on ${text.slice(0, 10)}`;
  if (toCalendarDateTime(zoned).compare(asked) !== 0) {
    const warning = `The clock change in ${zone} skips ${change}, so this is set for ${clockFace(zoned)}.`;
    return { value, warning };
  }
  if (toZoned(asked, zone, 'later').compare(zoned) !== 0) {
    const warning = `The clock change in ${zone} repeats ${change}. This is set for the first one.`;
    return { value, warning };
  }
  return { value, warning: null };
}

/** The calendar day that a stored date or instant falls on for someone in `zone`. */
export function dayOf(value: string | number, zone: string): string {
  if (typeof value === 'string' && isDateOnly(value)) return value;
  return toCalendarDate(fromAbsolute(new Date(value).getTime(), zone)).toString();
}
