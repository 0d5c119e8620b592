import { fieldById, type ActivityType, type EventMapping } from '../../../domain/collections.ts';
import { invalidInput } from '../../../domain/errors.ts';
import { findByName } from '../../../domain/names.ts';
import { plainText, textToHtml } from '../../../domain/plain-text.ts';
import { parseReminder, reminderOption } from '../../../domain/activities/reminders.ts';
import {
  isEmpty,
  refsOf,
  type Changes,
  type Ref,
  type Value,
  type Values,
} from '../../../domain/values.ts';
import type { StoredCollection } from '../../../store/mirror/catalog.ts';
import { linkTarget } from '../../../store/mirror/records.ts';
import { currentId } from '../../../store/journal/aliases.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { isUnmirrored } from './unmirrored-links.ts';

export interface ActivityCollection extends StoredCollection {
  readonly event: EventMapping;
}

/** An activity as a form or command gives it. An absent key keeps its value. */
export interface ActivityInput {
  readonly type?: string;
  readonly due?: string;
  readonly note?: string;
  readonly assignee?: string;
  readonly role?: string;
  readonly reminders?: readonly string[];
  /** An id is enough, but a record that is not on this computer also needs its collection. */
  readonly links?: readonly Ref[];
}

export function isActivityCollection(
  collection: StoredCollection,
): collection is ActivityCollection {
  return collection.event?.kind === 'scheduled';
}

/** Turns an activity into values for the fields of the collection that holds it. */
export function activityChanges(
  context: ReadContext,
  collection: ActivityCollection,
  input: ActivityInput,
  current: Values,
): Changes {
  const mapping = collection.event;
  const team = context.store.catalog().teamOf(collection.connectionId);
  const changes: Record<string, Value | null> = {};
  const set = (fieldId: string | undefined, what: string, value: Value | null): void => {
    if (fieldId) changes[fieldId] = value;
    else if (!isEmpty(value)) throw invalidInput(`Activities on this connection have no ${what}.`);
  };

  const type = typeOf(
    mapping,
    input.type ?? refsOf(current[mapping.type ?? ''])[0]?.id,
    input.type !== undefined,
  );
  if (input.type !== undefined) set(mapping.type, 'type', type ? [{ id: type.id }] : input.type);
  if (input.due !== undefined) set(mapping.at, 'due time', input.due);
  if (input.note !== undefined) {
    const field = fieldById(collection, mapping.note);
    const isUnchanged = field && input.note === plainText(field, current[field.id]);
    if (!isUnchanged)
      set(mapping.note, 'note', field?.type === 'html' ? textToHtml(input.note) : input.note);
  }
  if (input.assignee && input.role)
    throw invalidInput('Assign it to a person or a role, not both.');
  if (input.assignee) {
    const person = findByName(team.people, input.assignee, {
      kind: 'team member',
      namesOf: ({ id, email, name }) => [id, email, name],
    });
    set(mapping.assignee, 'assignee', [{ id: person.id, label: person.name }]);
    set(mapping.role, 'role', null);
  }
  if (input.role) {
    const role = findByName(team.roles, input.role, {
      kind: 'role',
      namesOf: ({ id, label }) => [id, label],
    });
    set(mapping.role, 'role', [role]);
    set(mapping.assignee, 'assignee', null);
  }
  if (input.reminders) set(mapping.reminders, 'reminders', input.reminders.map(reminderRef));
  return input.links
    ? { ...changes, ...linkChanges(context, collection, type, input.links, current) }
    : changes;
}

function typeOf(
  { types }: EventMapping,
  name: string | undefined,
  mustExist: boolean,
): ActivityType | undefined {
  if (!types || name === undefined) return undefined;
  if (!mustExist) return types.find(({ id }) => id === name);
  return findByName(types, name, {
    kind: 'activity type',
    namesOf: (type) => [type.id, type.name, type.label],
  });
}

function reminderRef(id: string): Ref {
  const reminder = parseReminder(id);
  if (!reminder) throw invalidInput(`"${id}" is not a reminder. Write it like email:1:day.`);
  return reminderOption(reminder);
}

/** Puts each linked record into the link field that takes its kind. */
function linkChanges(
  context: ReadContext,
  collection: ActivityCollection,
  type: ActivityType | undefined,
  links: readonly Ref[],
  current: Values,
): Changes {
  const { store } = context;
  const catalog = store.catalog();
  const fields = collection.fields.filter(({ id }) => collection.event.links.includes(id));
  const chosen = new Map<string, Ref[]>(fields.map(({ id }) => [id, []]));
  for (const [id, link] of new Map(links.map((ref) => [currentId(store.journal, ref.id), ref]))) {
    const holder = fields.find((field) => refsOf(current[field.id]).some((ref) => ref.id === id));
    if (holder) {
      chosen.get(holder.id)?.push(...refsOf(current[holder.id]).filter((ref) => ref.id === id));
      continue;
    }
    const target = linkTarget(store.mirror, catalog, collection.connectionId, id);
    if (!target && !(link.collection && isUnmirrored(context, collection.connectionId, link))) {
      throw invalidInput(
        link.label
          ? `“${link.label}” is not on this computer. Unlink it.`
          : 'An activity can link only to records of its own connection.',
      );
    }
    const kindId = target?.collection.id ?? link.collection;
    const kind = catalog.find(collection.connectionId, kindId ?? '');
    const field = fields.find((f) => f.target === kindId) ?? fields.find((f) => !f.target);
    if (!field || kind?.auxiliary || type?.linkable?.includes(kindId ?? '') === false) {
      const what = kind?.title ?? 'that kind of record';
      throw invalidInput(`${type?.label ?? 'An activity'} cannot be linked to ${what}.`);
    }
    chosen.get(field.id)?.push({ id, label: target?.title ?? link.label, collection: kindId });
  }
  const linked = [...chosen.values()].flat();
  const lacking = type?.requiredLinks?.find((id) => !linked.some((ref) => ref.collection === id));
  if (type && lacking) {
    const kind = catalog.find(collection.connectionId, lacking)?.title ?? 'another collection';
    throw invalidInput(`${type.label} needs a linked record from ${kind}.`);
  }
  return Object.fromEntries(chosen);
}
