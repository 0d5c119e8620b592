import {
  getLocalTimeZone,
  parseAbsolute,
  parseDate,
  parseDateTime,
  toCalendarDateTime,
} from '@internationalized/date';
import { useEffect, useState } from 'react';
import type { ScheduleDraft } from '../../domain/drafts.ts';
import { toProblem } from '../../domain/errors.ts';
import { dayOf, isDateOnly, parseWhen } from '../../domain/time.ts';
import type { readWhen } from '../../domain/typed-when.ts';
import { START_OF_WORK, type ActivityForm } from './activity-form.ts';

export interface TypedDue {
  readonly due: ActivityForm['due'];
  /** Why there is no `due`. */
  readonly problem: string | null;
}

function toDue(iso: string, dateOnly: boolean, zone: string): ActivityForm['due'] {
  const { value } = parseWhen(iso, zone);
  if (dateOnly) return parseDate(dayOf(value, zone));
  if (isDateOnly(iso)) return toCalendarDateTime(parseDate(iso), START_OF_WORK);
  const hasOffset = /:\d\d.*[Z+-]/i.test(iso);
  return hasOffset
    ? parseAbsolute(value, zone)
    : parseDateTime(iso.toUpperCase().replace(' ', 'T'));
}

/** Reads words such as "fri 9:30" in the user's zone and locale. With none it loads no parser. */
export function useTypedDue(quick: ScheduleDraft['quick'], dateOnly: boolean): TypedDue {
  const [parser, setParser] = useState<{ read?: typeof readWhen; problem?: string }>({});
  const isWanted = quick !== null;
  useEffect(() => {
    if (!isWanted) return;
    import('../../domain/typed-when.ts').then(
      (loaded) => setParser({ read: loaded.readWhen }),
      (error: unknown) => setParser({ problem: toProblem(error).message }),
    );
  }, [isWanted]);
  if (!parser.read || !quick?.words.trim()) return { due: null, problem: parser.problem ?? null };
  const zone = getLocalTimeZone();
  const { locale } = Intl.DateTimeFormat().resolvedOptions();
  try {
    const iso = parser.read(quick.words, { now: quick.typedAt, zone, locale });
    return { due: toDue(iso, dateOnly, zone), problem: null };
  } catch (error) {
    return { due: null, problem: toProblem(error).message };
  }
}
