import { isSameMonth, parseDate, type CalendarDate } from '@internationalized/date';
import { useRef, useState, type DragEvent, type KeyboardEvent, type ReactNode } from 'react';
import type { CalendarDay, EventView, Whose } from '../../engine/index.ts';
import { useRead } from '../client/hooks.ts';
import { useMove } from '../schedule/moves.tsx';
import { moveAmongRows } from '../ui/arrow-keys.ts';
import { Loaded } from '../ui/states.tsx';
import { CalendarCard } from './calendar-card.tsx';
import './calendar.css';
import { formatDays, type Range } from './place.ts';

interface CalendarGridProps {
  readonly view: 'week' | 'month';
  readonly date: CalendarDate;
  readonly range: Range;
  readonly whose: Whose;
  readonly today: string;
  readonly onOpenDay: (date: CalendarDate) => void;
}

const PER_DAY = { week: 30, month: 3 };

/** ← and → go to the next day's first activity, or its heading if it has none. */
function moveAmongDays(press: KeyboardEvent<HTMLElement>): void {
  moveAmongRows(press);
  const step = { ArrowLeft: -1, ArrowRight: 1 }[press.key];
  if (!step || press.altKey || press.metaKey || press.ctrlKey || press.shiftKey) return;
  const days = [...press.currentTarget.querySelectorAll('.day')];
  const index = days.findIndex((day) => day.contains(document.activeElement));
  if (index === -1) return;
  press.preventDefault();
  const next = days[index + step];
  (next?.querySelector('a') ?? next?.querySelector('button'))?.focus();
}

export function CalendarGrid(props: CalendarGridProps): ReactNode {
  const { view, range, whose } = props;
  const query = useRead(
    'getCalendar',
    { whose, from: range.first.toString(), days: range.days, perDay: PER_DAY[view] },
    { keepPrevious: true },
  );
  const move = useMove();
  const dragged = useRef<EventView | null>(null);
  const [target, setTarget] = useState<string | null>(null);
  const onDrag = (event: EventView | null): void => {
    dragged.current = event;
    if (!event) setTarget(null);
  };
  const onDragOver = (drag: DragEvent, day: string): void => {
    if (!dragged.current) return;
    drag.preventDefault();
    setTarget(day);
  };
  const onDrop = (drag: DragEvent, day: string): void => {
    drag.preventDefault();
    if (dragged.current) move(dragged.current, { day });
    onDrag(null);
  };
  return (
    <Loaded query={query}>
      {(days) => (
        <div className={`days days-${view}`} onKeyDown={moveAmongDays}>
          {days.map((shown, index) => (
            <div
              key={shown.day}
              role="group"
              aria-label={formatDays({ dateStyle: 'full' }, parseDate(shown.day))}
              className="day"
              data-target={target === shown.day || undefined}
              data-outside={
                (view === 'month' && !isSameMonth(parseDate(shown.day), props.date)) || undefined
              }
              onDragEnter={(drag) => onDragOver(drag, shown.day)}
              onDragOver={(drag) => onDragOver(drag, shown.day)}
              onDrop={(drop) => onDrop(drop, shown.day)}
            >
              <Day {...props} shown={shown} namesWeekday={index < 7} onDrag={onDrag} />
            </div>
          ))}
        </div>
      )}
    </Loaded>
  );
}

interface DayProps extends CalendarGridProps {
  readonly shown: CalendarDay;
  readonly namesWeekday: boolean;
  readonly onDrag: (event: EventView | null) => void;
}

function Day({ view, today, shown, namesWeekday, onOpenDay, onDrag }: DayProps): ReactNode {
  const { day, events, total } = shown;
  const date = parseDate(day);
  const open = (): void => onOpenDay(date);
  return (
    <>
      <button
        type="button"
        className="day-heading"
        aria-current={day === today ? 'date' : undefined}
        data-row
        onClick={open}
      >
        {namesWeekday && formatDays({ weekday: 'short' }, date)}{' '}
        <span className="day-number">{date.day.toLocaleString()}</span>
      </button>
      <ul>
        {events.map((event) => (
          <CalendarCard key={event.ref} {...{ event, view, onDrag }} />
        ))}
      </ul>
      {total > events.length && (
        <button type="button" className="day-more" data-row onClick={open}>
          {(total - events.length).toLocaleString()} more
        </button>
      )}
    </>
  );
}
