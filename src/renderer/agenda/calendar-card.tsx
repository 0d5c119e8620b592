import { CloudUpload, TriangleExclamationPoint } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { AgendaEvent } from '../../engine/index.ts';
import { formatTime } from '../format/time.ts';
import { PendingMark } from '../outbox/pending-mark.tsx';
import { eventPath } from '../records/ref-links.tsx';
import { ActivityMenu } from '../schedule/activity-buttons.tsx';
import { useMoveKeys } from './move-keys.tsx';

interface CalendarCardProps {
  readonly event: AgendaEvent;
  readonly view: 'week' | 'month';
  /** Null when the drag ends. */
  readonly onDrag: (event: AgendaEvent | null) => void;
}

export function CalendarCard({ event, view, onDrag }: CalendarCardProps): ReactNode {
  const { at, title, links, pending, overlaps, status } = event;
  const keys = useMoveKeys(event, view === 'month' ? 'weeks' : 'times');
  const time = (at && formatTime(at)) || 'All day';
  const records = links.map(({ label }) => label).join(' · ');
  const owner = (event.assignee ?? event.role)?.label;
  const details = [time, title, records, owner, event.connectionName];
  const marks = [status === 'overdue' && 'Overdue', overlaps && 'Overlaps', pending && 'Not sent'];
  const isOnItsWay = pending?.state === 'pending' || pending?.state === 'sending';
  const summary = [...details, ...marks].filter(Boolean).join(', ');
  return (
    <li
      className="day-card"
      data-status={status}
      data-kind={event.kind}
      data-overlaps={overlaps || undefined}
      draggable={event.canEdit}
      onDragStart={(drag) => {
        drag.dataTransfer.effectAllowed = 'move';
        drag.dataTransfer.setData('application/x-satchel-activity', event.id);
        onDrag(event);
      }}
      onDragEnd={() => onDrag(null)}
    >
      <Link to={eventPath(event)} title={summary} data-row draggable={false} {...keys}>
        <span className="day-time">
          <time dateTime={at ?? undefined}>{time}</time>
          {overlaps && <TriangleExclamationPoint role="img" aria-label="Overlaps" />}
          {pending && <CloudUpload role="img" aria-label="Not sent" />}
        </span>
        <strong className={pending?.op === 'delete' ? 'struck' : undefined}>{title}</strong>
        {view === 'week' && records && <span className="day-records">{records}</span>}
        {view === 'week' && !isOnItsWay && <PendingMark pending={pending} />}
      </Link>
      {view === 'week' && <ActivityMenu event={event} />}
    </li>
  );
}
