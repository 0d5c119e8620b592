import {
  getLocalTimeZone,
  parseAbsolute,
  parseDate,
  parseDateTime,
  toCalendarDateTime,
} from '@internationalized/date';
import { useEffect, useState } from 'react';
import { toProblem } from '../../domain/errors.ts';
import { dayOf, isDateOnly, parseWhen } from '../../domain/time.ts';
import type { readWhen } from '../../domain/typed-when.ts';
import { useNow } from '../ui/use-now.ts';
import { START_OF_WORK, type Draft } from './draft.ts';

export interface TypedDue {
  readonly due: Draft['due'];
  /** Why there is no `due`. */
  readonly problem: string | null;
}

function toDue(iso: string, dateOnly: boolean, zone: string): Draft['due'] {
  const { value } = parseWhen(iso, zone);
  if (dateOnly) return parseDate(dayOf(value, zone));
  if (isDateOnly(iso)) return toCalendarDateTime(parseDate(iso), START_OF_WORK);
  const hasOffset = /:\d\d.*[Z+-]/i.test(iso);
  return hasOffset
    ? parseAbsolute(value, zone)
    : parseDateTime(iso.toUpperCase().replace(' ', 'T'));
}

/** Reads words such as "fri 9:30" in the user's zone and locale. Null words load no parser. */
export function useTypedDue(words: string | null, dateOnly: boolean): TypedDue {
  const now = useNow();
  const [parser, setParser] = useState<{ read?: typeof readWhen; problem?: string }>({});
  const isWanted = words !== null;
  useEffect(() => {
    if (!isWanted) return;
    import('../../domain/typed-when.ts').then(
      (loaded) => setParser({ read: loaded.readWhen }),
      (error: unknown) => setParser({ problem: toProblem(error).message }),
    );
  }, [isWanted]);
  if (!parser.read || !words?.trim()) return { due: null, problem: parser.problem ?? null };
  const zone = getLocalTimeZone();
  const { locale } = Intl.DateTimeFormat().resolvedOptions();
  try {
    return { due: toDue(parser.read(words, { now, zone, locale }), dateOnly, zone), problem: null };
  } catch (error) {
    return { due: null, problem: toProblem(error).message };
  }
}
