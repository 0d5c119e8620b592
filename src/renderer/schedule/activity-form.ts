import {
  getLocalTimeZone,
  Time,
  toCalendarDateTime,
  today,
  type CalendarDate,
  type CalendarDateTime,
  type ZonedDateTime,
} from '@internationalized/date';
import type { ActivityType } from '../../domain/collections.ts';
import type { ActivityFields } from '../../domain/drafts.ts';
import { parseWhen } from '../../domain/time.ts';
import { sameValue, type Ref } from '../../domain/values.ts';
import type { EventView, RecordSummary, Scheduling } from '../../engine/index.ts';
import { formatDate } from '../format/time.ts';
import { wallClock } from '../ui/wall-clock.ts';

export type Offer = Extract<Scheduling, { available: true }>;

/** What the schedule form holds. */
export interface ActivityForm {
  readonly type: string;
  /** Wall-clock time. The engine places it in the user's zone, and warns of a clock change. */
  readonly due: CalendarDate | CalendarDateTime | ZonedDateTime | null;
  readonly owner: { readonly kind: 'assignee' | 'role'; readonly ref: Ref } | null;
  readonly note: string;
  readonly reminders: readonly Ref[];
  readonly links: readonly Ref[];
}

/** Where a new activity goes, and the records that it starts out linked to. */
export interface Start {
  readonly connectionId: string;
  readonly links: readonly Ref[];
}

interface ActivityInput {
  readonly type: string;
  readonly due: string;
  readonly note: string;
  readonly assignee?: string;
  readonly role?: string;
  readonly reminders: readonly string[];
  readonly links: readonly Ref[];
}

export const START_OF_WORK = new Time(9);

export function linkTo({ id, title, collectionId }: RecordSummary): Ref {
  return { id, label: title, collection: collectionId };
}

export function startOn(record: RecordSummary): Start {
  return { connectionId: record.connectionId, links: [linkTo(record)] };
}

export function canLink(
  offer: Offer,
  type: ActivityType | undefined,
  collectionId: string,
): boolean {
  return [offer.linkable, type?.linkable].every((ids) => ids?.includes(collectionId) ?? true);
}

export function newForm(offer: Offer, links: readonly Ref[]): ActivityForm {
  const tomorrow = today(getLocalTimeZone()).add({ days: 1 });
  const linkable = (type: ActivityType): number =>
    links.filter(({ collection = '' }) => canLink(offer, type, collection)).length;
  const type = offer.types?.toSorted((a, b) => linkable(b) - linkable(a))[0];
  const me = offer.people.find(({ id }) => id === offer.me?.id);
  return {
    type: type?.id ?? '',
    due: offer.dateOnly ? tomorrow : toCalendarDateTime(tomorrow, START_OF_WORK),
    owner: me ? { kind: 'assignee', ref: { id: me.id, label: me.name } } : null,
    note: '',
    reminders: [],
    links,
  };
}

export function formOf(event: EventView): ActivityForm {
  const { assignee, role, at, reminders, links } = event;
  return {
    type: event.typeId ?? event.title,
    due: at === null ? null : wallClock(at),
    owner: assignee ? { kind: 'assignee', ref: assignee } : role && { kind: 'role', ref: role },
    note: event.note ?? '',
    reminders,
    links,
  };
}

/** As a draft stores them. */
export function fieldsOf({ due, ...rest }: ActivityForm): ActivityFields {
  return { ...rest, due: due?.toString() ?? null };
}

export function fromFields({ due, ...rest }: ActivityFields): ActivityForm {
  return { ...rest, due: due === null ? null : wallClock(due) };
}

export function dueText(due: ActivityForm['due']): string {
  return due && 'timeZone' in due ? due.toAbsoluteString() : (due?.toString() ?? '');
}

export function scheduledText(due: ActivityForm['due']): string {
  const { value } = parseWhen(dueText(due), getLocalTimeZone());
  return `Activity scheduled. It is due ${formatDate(value)}.`;
}

export function inputOf({ type, due, owner, note, reminders, links }: ActivityForm): ActivityInput {
  return {
    type,
    due: dueText(due),
    note,
    ...(owner && { [owner.kind]: owner.ref.id }),
    reminders: reminders.map(({ id }) => id),
    links,
  };
}

/** Only what the user changed, so that a colleague's change to the rest survives. */
export function changedInput(before: ActivityForm, after: ActivityForm): Partial<ActivityInput> {
  const [old, input] = [inputOf(before), inputOf(after)];
  return {
    ...(input.type !== old.type && { type: input.type }),
    ...(input.due !== old.due && { due: input.due }),
    ...(input.note !== old.note && { note: input.note }),
    ...(input.assignee && input.assignee !== old.assignee && { assignee: input.assignee }),
    ...(input.role && input.role !== old.role && { role: input.role }),
    ...(!sameValue(before.reminders, after.reminders) && { reminders: input.reminders }),
    ...(!sameValue(before.links, after.links) && { links: input.links }),
  };
}
