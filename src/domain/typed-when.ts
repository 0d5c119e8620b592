import { CalendarDate, fromAbsolute, toCalendarDate } from '@internationalized/date';
import { casual } from 'chrono-node/en';
import { MINUTE } from './clock.ts';
import { invalidInput } from './errors.ts';
import { splitNumericDate } from './numeric-date.ts';
import { parseWhen } from './time.ts';

// chrono-node is large. Load this file with `import()`, so that it is not read at launch.

export interface Reading {
  readonly now: number;
  readonly zone: string;
  /** Null where nothing is shown before saving, so that what could mean two things is refused. */
  readonly locale: string | null;
}

type Parts = ReturnType<typeof casual.parse>[number]['start'];

const ISO = /^\d{4}-\d{2}-\d{2}(?:[T ]\d{2}:\d{2}(?::[\d.]+)? ?(?:Z|[+-][\d:]+)?)?$/i;
const LOOKS_BACK = /\b(last|past|ago|yesterday)\b/i;

/** Working hours, where chrono's own choices are 06:00 and 22:00. */
const PARTS_OF_DAY = { morning: 9, afternoon: 14, evening: 18, night: 19 };

function notADate(typed: string): Error {
  return invalidInput(
    `"${typed}" is not a date. Write it like "tomorrow 3pm", "fri 9:30" or 2027-04-10T14:30.`,
  );
}

/** Chrono is told that the user's wall clock is UTC, since it would keep today's offset for ever. */
function readWords(words: string, wallNow: number): Parts | null {
  const reference = { instant: new Date(wallNow), timezone: 0 };
  const [found] = casual.parse(words, reference, { forwardDate: !LOOKS_BACK.test(words) });
  // Leaving words out would turn "tomorrow 25:00" into plain tomorrow.
  const unread = found && words.replace(found.text, '').replace(/\b(at|on)\b|[\s,.]/gi, '');
  return found && !unread && !found.end ? found.start : null;
}

/** "fri 3:30" is the afternoon to people who use a 12-hour clock. */
function withAfternoon(words: string, parts: Parts, locale: string | null): string {
  const hour = parts.get('hour') ?? 0;
  if (!parts.isCertain('hour') || parts.isCertain('meridiem') || hour < 1 || hour > 6) return words;
  const bare = new RegExp(`(?<![\\d:.])${hour}(?:[:.]\\d\\d|$)|(?<=at )${hour}\\b`, 'i');
  const [time] = bare.exec(words) ?? [];
  if (!time) return words;
  if (locale === null) {
    throw invalidInput(`"${time}" is ambiguous, since it could be night or day. Add am or pm.`);
  }
  const { hour12 } = new Intl.DateTimeFormat(locale, { hour: 'numeric' }).resolvedOptions();
  return hour12 ? words.replace(bare, '$&pm') : words;
}

function timeOf(words: string, parts: Parts): string | null {
  const named = Object.entries(PARTS_OF_DAY).find(([name]) =>
    new RegExp(`\\b(to)?${name}\\b`, 'i').test(words),
  );
  const isGiven = parts.isCertain('hour') || /midnight|midday/i.test(words);
  if (!isGiven && !named) return null;
  const clock = isGiven ? [parts.get('hour'), parts.get('minute')] : [named?.[1], 0];
  return clock.map((part) => String(part ?? 0).padStart(2, '0')).join(':');
}

/** Turns what a person typed into the ISO form that `parseWhen` takes: a date, or one with a time. */
export function readWhen(typed: string, { now, zone, locale }: Reading): string {
  const text = typed.trim();
  if (ISO.test(text)) {
    parseWhen(text, zone);
    return text;
  }
  const local = fromAbsolute(now, zone);
  const wallNow = now + local.offset;
  const { date, rest } = splitNumericDate(text, toCalendarDate(local), locale);
  if (date && !rest) return date.toString();

  // By itself, "9.30" is only a number to chrono, and so is the one digit of "tomorrow 3".
  const given = date ? rest.replace(/^,? *(?=[\d.]+$)/, 'at ') : rest;
  const words = readWords(given, wallNow) ? given : given.replace(/ (?=\d$)/, ' at ');
  const first = readWords(words, wallNow);
  const parts = first && readWords(withAfternoon(words, first, locale), wallNow);
  if (!parts) throw notADate(typed);
  const tags = parts.tags();
  const namesDay = parts.isCertain('day') || parts.isCertain('weekday');
  const time = timeOf(rest, parts);
  if (date ? namesDay || !time : !namesDay && !time && !tags.has('result/relativeDate')) {
    throw notADate(typed);
  }

  const [year, month, dayOfMonth] = [parts.get('year'), parts.get('month'), parts.get('day')];
  const day = (date ?? new CalendarDate(year ?? 1, month ?? 1, dayOfMonth ?? 1)).toString();
  if (!time) return day;
  if (!parts.isCertain('timezoneOffset')) return `${day}T${time}`;
  // "In 2 hours" is elapsed time, whatever the clocks do. "3pm EST" brings its own offset.
  const isElapsed = tags.has('result/relativeDateAndTime') || tags.has('casualReference/now');
  if (!isElapsed && tags.has('result/relativeDate')) return `${day}T${time}`;
  const offset = isElapsed ? local.offset : (parts.get('timezoneOffset') ?? 0) * MINUTE;
  return new Date(Date.parse(`${day}T${time}Z`) - offset).toISOString();
}
