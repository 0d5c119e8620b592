import type { Collection, EventMapping } from '../collections.ts';
import type { Field } from '../fields.ts';

type Need = readonly [reason: string, ...fieldIds: (string | undefined)[]];

function eventNeeds(event: EventMapping): Need[] {
  const done = (event.done ?? []).map(({ field }) => field);
  const forAgenda: Need[] = [
    ['It holds the date that timelines and the agenda go by', event.at],
    ['It says whose activity this is', event.assignee, event.role],
    ['It says whether an activity is done', ...done, event.outcome],
  ];
  // Shifts and tasks are only shown, so they can do without the rest.
  if (event.kind === 'dated' || event.kind === 'task') return forAgenda;
  const parts = [event.type, event.note, event.reminders, event.cleared, ...event.links];
  return [...forAgenda, ['It is a part of every activity', ...parts]];
}

function needsOf(collection: Collection): Need[] {
  const { event, logForm, holdsLogged: held, fields } = collection;
  const isFilledIn = event?.kind === 'scheduled' || logForm !== undefined || held !== undefined;
  const required = [...fields, ...(logForm?.fields.filter(({ linked }) => !linked) ?? [])];
  const delivered = held ? [held.date, held.notes, held.type, held.person, ...held.links] : [];
  return [
    [
      'It is the marker that keeps work from being sent twice',
      collection.markerField,
      held?.marker,
    ],
    ...(event ? eventNeeds(event) : []),
    ['It says which records are archived', collection.archivedField],
    ['It says what can be done with a record', collection.history?.offered],
    ['It says which record this is about', collection.actsOn, logForm?.completes],
    [
      'Logged activities are delivered into it',
      ...delivered,
      ...Object.values(held?.answers ?? {}),
    ],
    [
      'No activity can be saved without it',
      ...required.filter((field) => isFilledIn && field.required).map(({ id }) => id),
    ],
  ];
}

/** Gives the function that says why Satchel cannot work without a field, or null if it can. */
export function whyNeededIn(collection: Collection): (field: Field) => string | null {
  const needs = needsOf(collection);
  return ({ id, system }) => {
    const reason = needs.find(([, ...fieldIds]) => fieldIds.includes(id))?.[0];
    if (reason) return `${reason}.`;
    return system ? 'Satchel keeps track of the record by it.' : null;
  };
}

export function neededMessage(collection: Collection, field: Field, reason: string): string {
  return `${field.label} of ${collection.title} must stay on this computer. ${reason}`;
}
