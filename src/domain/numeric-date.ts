import { CalendarDate } from '@internationalized/date';
import { invalidInput } from './errors.ts';

const YEAR_FIRST = /(?<![\d:])(\d{4})([/.-]) ?(\d{1,2})\2 ?(\d{1,2})(?![\d:])\.?/;
// Without a year, "9.30" is a time and "3-4" a range, so those need their second mark.
const YEAR_LAST =
  /(?<![\d:])(\d{1,2})(?:\/(\d{1,2})(?:\/(\d+))?|\. ?(\d{1,2})\.( ?\d{4}|\d+)?|-(\d{1,2})-(\d+))(?![\d:])/;

interface Split {
  readonly date: CalendarDate | null;
  /** The text around the date. */
  readonly rest: string;
}

function existing(year: number, month: number, day: number): CalendarDate | null {
  const date = new CalendarDate(year, month, day);
  return date.year === year && date.month === month && date.day === day ? date : null;
}

/** Such as `dmy`. */
function orderIn(locale: string): string {
  return new Intl.DateTimeFormat(locale, { calendar: 'gregory' })
    .formatToParts(0)
    .filter(({ type }) => type === 'day' || type === 'month' || type === 'year')
    .map(({ type }) => type.charAt(0))
    .join('');
}

function yearLast(
  [text, ...groups]: RegExpExecArray,
  today: CalendarDate,
  locale: string | null,
): CalendarDate | null {
  const [first, second, year] = groups.filter(Boolean).map((part) => part.trim());
  const order = locale && orderIn(locale);
  const ambiguous = (cause: string): Error =>
    invalidInput(`"${text}" is ambiguous, since ${cause}. Write it like 2027-04-10.`);
  if (year && year.length !== 4) {
    if (year.length !== 2) return null;
    if (!order?.endsWith('y')) throw ambiguous('the year could be at either end');
  }
  const dated = (month: number, day: number): CalendarDate | null => {
    if (year) return existing(Number(year.padStart(4, '20')), month, day);
    const coming = [today.year, today.year + 1].map((each) => existing(each, month, day));
    return coming.find((date) => date && date.compare(today) >= 0) ?? null;
  };
  const [a, b] = [Number(first), Number(second)];
  const [monthFirst, dayFirst] = [dated(a, b), dated(b, a)];
  if (!monthFirst || !dayFirst || a === b) return monthFirst ?? dayFirst;
  if (!order) throw ambiguous('countries order day and month differently');
  return order.includes('dm') ? dayFirst : monthFirst;
}

/** Finds a date in figures. With no locale, one that countries read differently is refused. */
export function splitNumericDate(text: string, today: CalendarDate, locale: string | null): Split {
  const yearFirst = YEAR_FIRST.exec(text);
  const match = yearFirst ?? YEAR_LAST.exec(text);
  if (!match) return { date: null, rest: text };
  const date = yearFirst
    ? existing(Number(match[1]), Number(match[3]), Number(match[4]))
    : yearLast(match, today, locale);
  if (!date) throw invalidInput(`"${match[0]}" is not a day that exists.`);
  return { date, rest: text.replace(match[0], ' ').trim() };
}
