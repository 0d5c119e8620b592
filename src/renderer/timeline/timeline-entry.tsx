import {
  Bell,
  CalendarClock,
  CalendarDays,
  Check,
  ExternalLink,
  Link2,
  ListTodo,
  MessageSquare,
  Paperclip,
  PencilLine,
  UserRound,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { ChangeView, EventView, RecordAddress, TimelineItem } from '../../engine/index.ts';
import { formatTime, formatWhen } from '../format/time.ts';
import { formatValue } from '../format/value.ts';
import { HeldActions, usePlatformTitle } from '../logged-activities/held-actions.tsx';
import { PendingMark } from '../outbox/pending-mark.tsx';
import { FieldValue } from '../records/field-value.tsx';
import { OwedDetails } from '../records/owed-details.tsx';
import { RefLinks } from '../records/ref-links.tsx';
import { ActivityMenu } from '../schedule/activity-buttons.tsx';
import { Badge } from '../ui/badge.tsx';
import { SafeHtml } from '../ui/safe-html.tsx';

/** In characters. A longer change is folded away. */
const LONG_CHANGE = 140;

const ICONS: Readonly<Record<TimelineItem['kind'], LucideIcon>> = {
  scheduled: CalendarClock,
  logged: Check,
  comment: MessageSquare,
  task: ListTodo,
  dated: CalendarDays,
  change: PencilLine,
};

interface TimelineEntryProps {
  readonly item: TimelineItem;
  /** The record whose timeline this is. */
  readonly on: RecordAddress;
  readonly now: number;
  /** It stands under its day's heading. */
  readonly isInDay?: boolean;
}

export function TimelineEntry({ item, on, now, isInDay }: TimelineEntryProps): ReactNode {
  const event = item.kind === 'change' ? null : item;
  const status = event?.status ?? 'done';
  const kind = item.kind === 'comment' && !item.note ? 'change' : item.kind;
  const isFile = item.kind === 'change' && item.isFile;
  const usualIcon =
    kind === 'scheduled' && status === 'done' && !event?.archived ? Check : ICONS[kind];
  const Icon = isFile ? Paperclip : usualIcon;
  const Heading = isInDay ? 'h4' : 'h3';
  const when = item.at && (isInDay ? formatTime(item.at) || 'All day' : formatWhen(item.at, now));
  const tone = { overdue: 'danger', today: 'accent', upcoming: 'accent', done: 'neutral' }[status];
  return (
    <li className="timeline-entry">
      <span className={`timeline-icon tone-${tone}`}>
        <Icon />
      </span>
      <div className="timeline-content">
        <div className="timeline-heading">
          <Heading className={item.pending?.op === 'delete' ? 'struck' : undefined}>
            {event || isFile ? item.title : 'Changed'}
          </Heading>
          {status === 'overdue' && <Badge tone="danger">Overdue</Badge>}
          {event?.archived && <Badge tone="neutral">Archived</Badge>}
          <PendingMark pending={item.pending} />
          <time className="push-end" dateTime={item.at ?? undefined}>
            {when ?? 'Any time'}
          </time>
          {event && <ActivityMenu event={event} />}
        </div>
        {item.kind === 'change' ? <Changes item={item} /> : <EventDetails event={item} on={on} />}
      </div>
    </li>
  );
}

function Changes({ item }: { readonly item: Pick<ChangeView, 'changes'> }): ReactNode {
  return item.changes.map(({ field, before, after }) => {
    const empty = field.type === 'boolean' ? 'No' : 'empty';
    const from = formatValue(field, before) || empty;
    const to = formatValue(field, after) || empty;
    return from.length + to.length > LONG_CHANGE ? (
      <details key={field.id}>
        <summary>{field.label} changed</summary>
        {before !== null && <p className="keep-lines muted struck">{from}</p>}
        <p className="keep-lines">{to}</p>
      </details>
    ) : (
      <p key={field.id} className="keep-lines">
        {field.label}: <span className="muted">{from} →</span>{' '}
        <span className="timeline-new">{to}</span>
      </p>
    );
  });
}

interface EventDetailsProps {
  readonly event: EventView;
  readonly on: RecordAddress;
}

function EventDetails({ event, on }: EventDetailsProps): ReactNode {
  const { note, noteHtml, reminders, status } = event;
  const platform = usePlatformTitle(event.connectionId);
  const isHeld = event.pending?.state === 'held' && event.kind === 'logged';
  const owner = event.assignee ?? event.role;
  // A shift may name several people. Its assignee has a place, and the rest would only be a row of names.
  const others = event.links.filter(
    ({ id, collection }) => id !== on.id && (event.kind !== 'dated' || collection !== undefined),
  );
  return (
    <>
      {event.changed && <Changes item={event.changed} />}
      {noteHtml ? <SafeHtml html={noteHtml} /> : note && <p className="keep-lines">{note}</p>}
      {event.lacksDetails && !note && <OwedDetails />}
      {event.values.length > 0 && (
        <dl className="timeline-values">
          {event.values.map(({ field, value }) => (
            <div key={field.id}>
              <dt>{field.label}</dt>
              <dd>
                <FieldValue connectionId={event.connectionId} {...{ field, value }} />
              </dd>
            </div>
          ))}
        </dl>
      )}
      <div className="timeline-meta">
        {owner && (
          <span>
            <UserRound /> {owner.label}
          </span>
        )}
        {others.length > 0 && (
          <span>
            <Link2 /> <RefLinks connectionId={event.connectionId} refs={others} />
          </span>
        )}
        {reminders.length > 0 && status !== 'done' && (
          <span>
            <Bell /> {reminders.map(({ label }) => label).join(', ')}
          </span>
        )}
        {!isHeld && event.webUrl?.startsWith('https:') && (
          <a className="link" href={event.webUrl} target="_blank" rel="noreferrer">
            <ExternalLink /> Open in {platform}
          </a>
        )}
      </div>
      {isHeld && (
        <div className="cluster timeline-actions">
          <HeldActions event={event} />
        </div>
      )}
    </>
  );
}
