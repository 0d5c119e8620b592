import { usePrefetchQuery } from '@tanstack/react-query';
import { CalendarCheck, CloudDownload } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { AgendaEvent, AgendaGroup, Whose } from '../../engine/index.ts';
import { readOptions, useRead } from '../client/hooks.ts';
import { moveAmongRows } from '../ui/arrow-keys.ts';
import { Button } from '../ui/button.tsx';
import { Section } from '../ui/page.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { AgendaRow } from './agenda-row.tsx';

export const ROWS_PER_STEP = 100;
const FIRST_LIMITS = { overdue: ROWS_PER_STEP, today: ROWS_PER_STEP, upcoming: ROWS_PER_STEP };

/** The app opens on this list, so the engine can work on it while the sidebar is drawn. */
export function useAgendaAhead(): void {
  usePrefetchQuery(readOptions('getAgenda', { whose: 'mine', limits: FIRST_LIMITS }));
}

interface AgendaListProps {
  readonly whose: Whose;
  readonly now: number;
}

export function AgendaList({ whose, now }: AgendaListProps): ReactNode {
  const [limits, setLimits] = useState(FIRST_LIMITS);
  const agenda = useRead('getAgenda', { whose, limits }, { keepPrevious: true });
  const totals = useRead('countAgenda', { whose }, { keepPrevious: true }).data;
  const dated = useRead('getDatedToday', { whose }, { keepPrevious: true }).data ?? [];
  return (
    <Loaded query={agenda}>
      {(groups) => {
        if (Object.values(groups).flat().length + dated.length === 0) return <EmptyAgenda />;
        const group = (name: AgendaGroup, title: string): ReactNode => (
          <Group
            title={title}
            events={groups[name]}
            total={groups[name].length < limits[name] ? undefined : totals?.[name]}
            onMore={() => setLimits({ ...limits, [name]: limits[name] + ROWS_PER_STEP })}
            now={now}
          />
        );
        return (
          <div className="agenda" onKeyDown={moveAmongRows}>
            {groups.overdue.length > 0 && group('overdue', 'Overdue')}
            {group('today', 'Due today')}
            {dated.length > 0 && <Group title="Also today" events={dated} now={now} />}
            {group('upcoming', 'Upcoming')}
          </div>
        );
      }}
    </Loaded>
  );
}

function EmptyAgenda(): ReactNode {
  const hasSynced = useRead('getStatus').data?.connections.every(({ syncedAt }) => syncedAt);
  return hasSynced === false ? (
    <EmptyState icon={CloudDownload} title="Waiting for the first sync">
      Your activities appear here as they arrive.
    </EmptyState>
  ) : (
    <EmptyState icon={CalendarCheck} title="Nothing scheduled">
      Schedule a call or a visit, with or without a connection.
    </EmptyState>
  );
}

interface GroupProps {
  readonly title: string;
  readonly events: readonly AgendaEvent[];
  readonly total?: number;
  readonly onMore?: () => void;
  readonly now: number;
}

export function Group({
  title,
  events,
  total = events.length,
  onMore,
  now,
}: GroupProps): ReactNode {
  const showsConnection = (useRead('listConnections').data?.length ?? 0) > 1;
  return (
    <Section title={title} count={total} className="agenda-group">
      {events.length === 0 && <p className="agenda-none muted">Nothing scheduled.</p>}
      <ul>
        {events.map((event) => (
          <AgendaRow key={event.ref} {...{ event, now, showsConnection }} />
        ))}
      </ul>
      {events.length < total && (
        <div className="cluster">
          <Button variant="quiet" onPress={onMore}>
            Show more
          </Button>
          <span className="muted">
            {events.length.toLocaleString()} of {total.toLocaleString()} shown. Month reaches any
            day.
          </span>
        </div>
      )}
    </Section>
  );
}
