import { TriangleExclamationPoint } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { AgendaEvent } from '../../engine/index.ts';
import { formatDay, formatTime } from '../format/time.ts';
import { PendingMark } from '../outbox/pending-mark.tsx';
import { eventPath } from '../records/ref-links.tsx';
import { ActivityMenu } from '../schedule/activity-buttons.tsx';
import { Avatar } from '../ui/avatar.tsx';
import { Badge } from '../ui/badge.tsx';
import { useMoveKeys } from './move-keys.tsx';

interface AgendaRowProps {
  readonly event: AgendaEvent;
  readonly now: number;
  /** Worth the room only where there is more than one. */
  readonly showsConnection: boolean;
}

export function AgendaRow({ event, now, showsConnection }: AgendaRowProps): ReactNode {
  const { at, status, title, note, links, pending } = event;
  const keys = useMoveKeys(event, 'times');
  const owner = (event.assignee ?? event.role)?.label;
  const when = at ? [status !== 'today' && formatDay(at, now), formatTime(at) || 'All day'] : [];
  const [first = 'Any time', second] = when.filter(Boolean);
  return (
    <li className="agenda-row" data-status={status}>
      <Link to={eventPath(event)} className="agenda-link" data-row draggable={false} {...keys}>
        <time className="agenda-when" dateTime={at ?? undefined}>
          <span>{first}</span> <span className="agenda-second">{second}</span>
        </time>
        <span className="agenda-text">
          <span className={pending?.op === 'delete' ? 'truncate struck' : 'truncate'}>
            <strong>{title}</strong> {links.map(({ label }) => label).join(' · ')}
          </span>
          {note && <span className="agenda-second truncate">{note}</span>}
        </span>
        {event.overlaps && (
          <Badge tone="warning" icon={TriangleExclamationPoint}>
            Overlaps
          </Badge>
        )}
        <PendingMark pending={pending} />
        {showsConnection && (
          <span className="agenda-connection truncate">{event.connectionName}</span>
        )}
        <span className="agenda-owner">
          {owner && <Avatar name={owner} />}
          <span className="truncate">{owner}</span>
        </span>
      </Link>
      <ActivityMenu event={event} />
    </li>
  );
}
