import { getLocalTimeZone, parseDate } from '@internationalized/date';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLocale } from 'react-aria-components';
import { dayOf } from '../../domain/time.ts';
import { Button } from '../ui/button.tsx';
import { CalendarGrid } from './calendar-grid.tsx';
import { DayList } from './day-list.tsx';
import { FollowMoves } from './move-keys.tsx';
import { formatDays, rangeOf, type CalendarView, type Place } from './place.ts';

interface CalendarProps extends Place {
  readonly view: CalendarView;
  readonly now: number;
  readonly go: (changes: Partial<Place>) => void;
}

export function Calendar({ view, date, whose, now, go }: CalendarProps): ReactNode {
  const zone = getLocalTimeZone();
  const today = dayOf(now, zone);
  const range = rangeOf(view, date, useLocale().locale);
  const last = range.first.add({ days: range.days - 1 });
  const title = {
    day: formatDays({ dateStyle: 'full' }, date),
    week: formatDays({ dateStyle: 'medium' }, range.first, last),
    month: formatDays({ month: 'long', year: 'numeric' }, date),
  }[view];
  const turn = (step: number): void => go({ date: date.add({ [`${view}s`]: step }) });
  const keepInView = (at: string): void => {
    const day = parseDate(dayOf(at, zone));
    if (day.compare(range.first) < 0 || day.compare(last) > 0) go({ date: day });
  };
  return (
    <FollowMoves onMoved={keepInView}>
      <div className="calendar-bar">
        <h2 aria-live="polite">{title}</h2>
        <Button
          variant="quiet"
          size="small"
          icon={ChevronLeft}
          aria-label={`Previous ${view}`}
          onPress={() => turn(-1)}
        />
        <Button size="small" onPress={() => go({ date: parseDate(today) })}>
          {view === 'day' ? 'Today' : `This ${view}`}
        </Button>
        <Button
          variant="quiet"
          size="small"
          icon={ChevronRight}
          aria-label={`Next ${view}`}
          onPress={() => turn(1)}
        />
      </div>
      {view === 'day' ? (
        <DayList day={date.toString()} {...{ whose, now }} />
      ) : (
        <CalendarGrid
          key={view}
          {...{ view, date, range, whose, today }}
          onOpenDay={(day) => go({ view: 'day', date: day })}
        />
      )}
    </FollowMoves>
  );
}
