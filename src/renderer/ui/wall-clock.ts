import {
  parseAbsoluteToLocal,
  parseDate,
  parseDateTime,
  toCalendarDateTime,
  type CalendarDate,
  type CalendarDateTime,
} from '@internationalized/date';
import { isDateOnly } from '../../domain/time.ts';

/** A date, a UTC instant or a local time, as a date picker holds it. Null for anything else. */
export function wallClock(at: string): CalendarDate | CalendarDateTime | null {
  try {
    if (isDateOnly(at)) return parseDate(at);
    return at.endsWith('Z') ? toCalendarDateTime(parseAbsoluteToLocal(at)) : parseDateTime(at);
  } catch {
    return null;
  }
}
