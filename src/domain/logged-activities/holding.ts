import { refsOf, type Changes } from '../values.ts';
import type { LoggedCollection } from '../collections.ts';
import { shownFields } from './rules.ts';

/** Why this filling of the form cannot be sent, though the connection sends logged activities. */
export function whyUnsendable(...form: Parameters<typeof shownFields>): string | null {
  const { title, logForm } = form[0].collection;
  const needed = shownFields(...form).find(({ field }) => logForm.filesNeeded?.includes(field.id));
  if (!needed) return null;
  return `${title} requires a file in ${needed.field.label}, and Satchel cannot send one with a logged activity.`;
}

/** Null for one that can go. Otherwise it waits to be entered by hand, and `error` may say why. */
export function heldAs(
  collection: LoggedCollection,
  values: Changes,
): { readonly state: 'held'; readonly error: string | null } | null {
  const { logForm, event } = collection;
  if (logForm.held) return { state: 'held', error: null };
  const personId = refsOf(values[event.assignee ?? ''])[0]?.id ?? null;
  const links = event.links.flatMap((id) => refsOf(values[id]));
  const error = whyUnsendable(
    { collection, records: {}, zone: 'UTC', personId },
    { links, entered: values, seen: {} },
  );
  return error === null ? null : { state: 'held', error };
}
