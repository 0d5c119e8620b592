import { CalendarCheck, CloudDownload } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import type { EventView } from '../../engine/views.ts';
import { useRead } from '../client/hooks.ts';
import { ScheduleButton } from '../schedule/activity-buttons.tsx';
import { moveAmongRows } from '../ui/arrow-keys.ts';
import { Button } from '../ui/button.tsx';
import { Page, Section } from '../ui/page.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { Segments } from '../ui/toggles.tsx';
import { useNow } from '../ui/use-now.ts';
import { AgendaRow } from './agenda-row.tsx';
import './agenda.css';

const WHOSE = [
  { id: 'mine', label: 'Mine' },
  { id: 'everyone', label: 'Everyone' },
] as const;

const ROWS_PER_STEP = 100;

export function TodayScreen(): ReactNode {
  const [params, setParams] = useSearchParams();
  const whose = params.get('whose') === 'everyone' ? 'everyone' : 'mine';
  const agenda = useRead('getAgenda', { whose }, { keepPrevious: true });
  const now = useNow();
  return (
    <Page
      title="Today"
      detail={new Date(now).toLocaleDateString(undefined, {
        weekday: 'long',
        month: 'long',
        day: 'numeric',
      })}
      actions={
        <>
          <Segments
            label="Whose activities"
            options={WHOSE}
            value={whose}
            onChange={(id) => setParams({ whose: id }, { replace: true })}
          />
          <ScheduleButton />
        </>
      }
    >
      <Loaded query={agenda}>
        {({ overdue, today, upcoming }) =>
          overdue.length + today.length + upcoming.length === 0 ? (
            <EmptyAgenda />
          ) : (
            <div className="agenda" onKeyDown={moveAmongRows}>
              {overdue.length > 0 && <Group title="Overdue" events={overdue} now={now} />}
              <Group title="Due today" events={today} now={now} />
              <Group title="Upcoming" events={upcoming} now={now} />
            </div>
          )
        }
      </Loaded>
    </Page>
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
  readonly events: readonly EventView[];
  readonly now: number;
}

function Group({ title, events, now }: GroupProps): ReactNode {
  const [limit, setLimit] = useState(ROWS_PER_STEP);
  const showsConnection = (useRead('listConnections').data?.length ?? 0) > 1;
  // Unsent work is never folded away.
  const shown = events.filter((event, index) => index < limit || event.pending);
  return (
    <Section title={title} count={events.length} className="agenda-group">
      {events.length === 0 && <p className="agenda-none muted">Nothing scheduled.</p>}
      <ul>
        {shown.map((event) => (
          <AgendaRow key={event.ref} {...{ event, now, showsConnection }} />
        ))}
      </ul>
      {shown.length < events.length && (
        <Button variant="quiet" onPress={() => setLimit(limit + ROWS_PER_STEP)}>
          Show more
        </Button>
      )}
    </Section>
  );
}
