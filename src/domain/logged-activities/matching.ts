import { MINUTE } from '../clock.ts';
import { fieldById, type LoggedCollection } from '../collections.ts';
import { plainText, textToHtml } from '../plain-text.ts';
import { sameValue, type Changes, type Value, type Values } from '../values.ts';

/** Within this, the time that the platform stamps on a logged activity is near enough. */
const LATE_MS = 15 * MINUTE;

export function noteText(collection: LoggedCollection, values: Changes): string {
  const field = fieldById(collection, collection.event.note);
  return plainText(field, field && values[field.id]);
}

export function timeOf({ event }: LoggedCollection, values: Changes): number {
  const at = values[event.at];
  return typeof at === 'string' ? Date.parse(at) : NaN;
}

/** What was filled in on the form, in its order. An answer to a removed field comes last. */
export function answersIn(
  { event, logForm }: LoggedCollection,
  values: Changes,
): [string, Value][] {
  const fixed = [
    event.at,
    event.type,
    event.note,
    event.assignee,
    ...event.links,
    logForm.completes,
  ];
  const ids = new Set([...logForm.fields.map(({ id }) => id), ...Object.keys(values)]);
  return [...ids].flatMap((id): [string, Value][] => {
    const value = values[id] ?? false;
    return value === false || fixed.includes(id) ? [] : [[id, value]];
  });
}

export function tookPlace(at: number, timeZone: string): string {
  const when = new Date(at).toLocaleString('en-GB', {
    dateStyle: 'long',
    timeStyle: 'short',
    timeZone,
  });
  return `Took place on ${when} (${timeZone}).`;
}

/** A platform stamps a logged activity when it arrives, so a late one says when it really took place. */
export function withRealTime(
  collection: LoggedCollection,
  values: Values,
  now: number,
  timeZone: string,
): Values {
  const [at, field] = [timeOf(collection, values), fieldById(collection, collection.event.note)];
  if (!field || !(now - at > LATE_MS)) return values;
  const line = tookPlace(at, timeZone);
  const note = values[field.id];
  const before = typeof note === 'string' ? note : '';
  const after = field.type === 'html' ? before + textToHtml(line) : `${before}\n\n${line}`.trim();
  return { ...values, [field.id]: after };
}

export function agreeOn(
  ids: readonly (string | undefined)[],
  mine: Changes,
  theirs: Values,
): boolean {
  return ids.every((id) => id === undefined || sameValue(mine[id], theirs[id]));
}

/** Whether a new logged activity is what sending mine would have made. */
export function isSentLoggedActivity(
  collection: LoggedCollection,
  mine: Changes,
  theirs: Values,
): boolean {
  const { event, logForm } = collection;
  const own = logForm.fields.filter(({ id, linked }) => !linked && id in mine).map(({ id }) => id);
  const note = noteText(collection, theirs).replace(/Took place on [^\n]*$/, '');
  return (
    agreeOn([logForm.completes, event.assignee, ...event.links, ...own], mine, theirs) &&
    note.replace(/\s+/g, '') === noteText(collection, mine).replace(/\s+/g, '')
  );
}
