import type { ReactNode } from 'react';
import { ASSUMED_MINUTES } from '../../domain/agenda.ts';
import { DraftList } from '../drafts/draft-list.tsx';
import { LogButton } from '../logged-activities/log-button.tsx';
import { ScheduleButton } from '../schedule/activity-buttons.tsx';
import { Page } from '../ui/page.tsx';
import { useNow } from '../ui/use-now.ts';
import { AgendaList } from './agenda-list.tsx';
import './agenda.css';
import { Calendar } from './calendar.tsx';
import { FollowMoves } from './move-keys.tsx';
import { usePlace } from './place.ts';
import { Toolbar } from './toolbar.tsx';

export function TodayScreen(): ReactNode {
  const now = useNow();
  const [place, go] = usePlace(now);
  const { view, whose } = place;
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
          <LogButton />
          <ScheduleButton />
        </>
      }
    >
      <Toolbar place={place} go={go} />
      <DraftList />
      {view === 'list' ? (
        <FollowMoves>
          <AgendaList whose={whose} now={now} />
        </FollowMoves>
      ) : (
        <Calendar {...place} view={view} now={now} go={go} />
      )}
      <p className="agenda-keys">
        <kbd>Shift ← →</kbd> move a day · <kbd>Shift ↑ ↓</kbd>{' '}
        {view === 'month' ? 'a week' : 'half an hour'} · <kbd>Z</kbd> snooze · <kbd>U</kbd> undo ·{' '}
        <kbd>Q</kbd> quick schedule · Overlaps assume {ASSUMED_MINUTES} minutes each
      </p>
    </Page>
  );
}
