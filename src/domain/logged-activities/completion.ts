import { fieldById, type Collection } from '../collections.ts';
import { isEditable } from '../edits.ts';
import type { Option } from '../fields.ts';
import type { Entry } from '../outbox.ts';
import { refsOf, type Changes } from '../values.ts';

// Completing an activity on a platform that has no logged activities.

const CALLED_OFF = /cancel|reject|abandon|fail|miss|no.?show|won.?t/i;
const CLOSES = /^(close|complete|done|finish|resolve|mark.+(done|complete))/i;

/** What a mapped activity holds once it is done. Null where nothing says so. */
export function doneChanges(collection: Collection, now: number): Changes | null {
  const [rule] = collection.event?.done ?? [];
  const field = fieldById(collection, rule?.field);
  if (!rule || !field) return null;
  if (field.type === 'boolean') return { [field.id]: true };
  if (!rule.anyOf) return { [field.id]: new Date(now).toISOString() };
  const option = rule.anyOf
    .map((id) => field.options?.find((each) => each.id === id) ?? { id, label: id })
    .find(({ label }) => !CALLED_OFF.test(label));
  return option ? { [field.id]: field.type === 'text' ? option.id : [option] } : null;
}

function canWriteDone(collection: Collection): boolean {
  const field = fieldById(collection, collection.event?.done?.[0]?.field);
  return field !== undefined && isEditable(field, {});
}

/** The record's own action that finishes it, where its state cannot be written. */
export function closingAction(collection: Collection): Option | undefined {
  if (!collection.event?.done || canWriteDone(collection)) return undefined;
  return collection.history?.actions.find(({ id, label }) => CLOSES.test(id) || CLOSES.test(label));
}

export function canMarkDone(collection: Collection): boolean {
  if (closingAction(collection)) return true;
  return canWriteDone(collection) && doneChanges(collection, 0) !== null;
}

/** An unsent logged activity or closing action, as the update it will cause on its scheduled activity. */
export function completionBy(
  entry: Entry,
  find: (collectionId: string) => Collection | undefined,
): Entry | null {
  const own = entry.op === 'create' ? find(entry.collectionId) : undefined;
  const link = own && fieldById(own, own.logForm?.completes ?? own.actsOn);
  const [activity] = refsOf(link && entry.changes[link.id]);
  const target = link?.target === undefined ? undefined : find(link.target);
  if (!own || !activity || !target) return null;
  const as = (changes: Changes | null): Entry | null =>
    changes && { ...entry, op: 'update', collectionId: target.id, recordId: activity.id, changes };
  const outcome = target.event?.outcome;
  if (own.logForm) return as(outcome ? { [outcome]: entry.recordId } : null);
  const [action] = refsOf(entry.changes[own.event?.type ?? '']);
  const closes = action !== undefined && action.id === closingAction(target)?.id;
  return closes ? as(doneChanges(target, entry.createdAt)) : null;
}
