import { useState, type ReactNode } from 'react';
import type { Whose } from '../../engine/index.ts';
import { useRead } from '../client/hooks.ts';
import { moveAmongRows } from '../ui/arrow-keys.ts';
import { Loaded } from '../ui/states.tsx';
import { Group, ROWS_PER_STEP } from './agenda-list.tsx';

interface DayListProps {
  readonly whose: Whose;
  readonly day: string;
  readonly now: number;
}

export function DayList({ whose, day, now }: DayListProps): ReactNode {
  const [perDay, setPerDay] = useState(ROWS_PER_STEP);
  const query = useRead(
    'getCalendar',
    { whose, from: day, days: 1, perDay },
    { keepPrevious: true },
  );
  return (
    <Loaded query={query}>
      {([shown]) => (
        <div className="agenda" onKeyDown={moveAmongRows}>
          <Group
            title="Scheduled"
            events={shown?.events ?? []}
            total={shown?.total}
            onMore={() => setPerDay(perDay + ROWS_PER_STEP)}
            now={now}
          />
        </div>
      )}
    </Loaded>
  );
}
