import type { Collection, EventKind, EventMapping } from './collections.ts';
import { dayOf, isDateOnly } from './time.ts';
import { isEmpty, isRefs, refsOf, type MaybeValue, type Values } from './values.ts';

/** What a record means on a timeline. */
export interface TimelineEvent {
  readonly kind: EventKind;
  /** A date or an instant. Null for a to-do with no due time. */
  readonly at: string | null;
  /** Still to be done. */
  readonly open: boolean;
  /** Put away on the platform, so it is on nobody's agenda. */
  readonly archived: boolean;
  readonly assignee: string | null;
  readonly role: string | null;
  readonly outcome: string | null;
}

export type EventStatus = 'overdue' | 'today' | 'upcoming' | 'done';

export function eventOf(collection: Collection, values: Values): TimelineEvent | null {
  const mapping = collection.event;
  if (!mapping) return null;
  const valueOf = (fieldId: string | undefined): MaybeValue => (fieldId ? values[fieldId] : null);
  const when = valueOf(mapping.at);
  const at = typeof when === 'string' && !Number.isNaN(Date.parse(when)) ? when : null;
  const isToDo = mapping.kind === 'scheduled' || mapping.kind === 'task';
  if (at === null && !isToDo) return null;
  const archived = valueOf(collection.archivedField) === true;
  return {
    kind: mapping.kind,
    at,
    open: isToDo && !archived && !isDone(mapping, values),
    archived,
    assignee: firstId(valueOf(mapping.assignee)),
    role: firstId(valueOf(mapping.role)),
    outcome: firstId(valueOf(mapping.outcome)),
  };
}

function firstId(value: MaybeValue): string | null {
  return typeof value === 'string' ? value : (refsOf(value)[0]?.id ?? null);
}

function isDone(mapping: EventMapping, values: Values): boolean {
  return (mapping.done ?? []).some(({ field, anyOf }) => {
    const value = values[field];
    if (isEmpty(value) || value === false) return false;
    if (!anyOf) return true;
    if (isRefs(value)) return value.some((ref) => anyOf.includes(ref.id));
    return typeof value !== 'object' && anyOf.includes(String(value));
  });
}

export function statusOf(
  { kind, at, open }: TimelineEvent,
  now: number,
  zone: string,
): EventStatus {
  if (!open && kind !== 'dated') return 'done';
  if (at === null) return 'today';
  const [day, today] = [dayOf(at, zone), dayOf(now, zone)];
  // A dated event, such as a shift, is nobody's to-do: it just passes.
  if (isDateOnly(at) ? day < today : Date.parse(at) < now) return open ? 'overdue' : 'done';
  return day === today ? 'today' : 'upcoming';
}
