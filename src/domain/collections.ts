import type { Field } from './fields.ts';
import { plainText } from './plain-text.ts';
import type { Values } from './values.ts';

export type EventKind = 'scheduled' | 'logged' | 'comment' | 'task' | 'dated';

export interface ActivityType {
  readonly id: string;
  /** The platform's own name. */
  readonly name: string;
  readonly label: string;
  /** Ids of the collections it may link to. Absent means any; empty means none. */
  readonly linkable?: readonly string[];
  /** Ids of the collections it must link to. */
  readonly requiredLinks?: readonly string[];
}

/**
 * How a collection's records appear on timelines and in the agenda. Activities are ordinary
 * records, so they share one pull, one merge and one outbox. Strings are field ids.
 */
export interface EventMapping {
  readonly kind: EventKind;
  /** A date or datetime: when it is due, or when it happened. */
  readonly at: string;
  /** Link fields. The event shows on the timeline of every record they name. */
  readonly links: readonly string[];
  /** A choice among `types`, or a text field that takes any subject. */
  readonly type?: string;
  readonly types?: readonly ActivityType[];
  readonly note?: string;
  /** Who it is assigned to, or who did it. */
  readonly assignee?: string;
  /** A choice among the roles, as the alternative to an assignee. */
  readonly role?: string;
  /** A multiple choice whose option ids come from `reminderOption`. */
  readonly reminders?: string;
  /** It is done when any of these fields is filled (and, with `anyOf`, has one of those values). */
  readonly done?: readonly { readonly field: string; readonly anyOf?: readonly string[] }[];
  /** A text field with the id of the record that tells how it went, and takes its place. */
  readonly outcome?: string;
}

export interface Collection {
  /** Stable across renames. */
  readonly id: string;
  /** The platform's own name, as used in a REF. */
  readonly name: string;
  readonly title: string;
  readonly singular: string;
  /** In display order. */
  readonly fields: readonly Field[];
  /** Ways to build a title from field ids, best first, such as first and last name, else email. */
  readonly titleFields: readonly (readonly string[])[];
  /** It only feeds timelines: always mirrored, and never listed as a collection. */
  readonly auxiliary?: boolean;
  readonly event?: EventMapping;
  /** The platform can list only what changed since an instant. */
  readonly incremental?: boolean;
  /** Its records can change while their listed fingerprint stays the same. */
  readonly recheckStubs?: boolean;
  /** A text field that Satchel fills with a unique mark, to find a create whose reply was lost. */
  readonly markerField?: string;
  readonly can: { readonly create: boolean; readonly update: boolean; readonly delete: boolean };
  /** A record's page on the platform, with `{id}` for its id. */
  readonly webUrl?: string;
}

export function fieldById(collection: Collection, id: string | undefined): Field | undefined {
  return collection.fields.find((field) => field.id === id);
}

export function titleOf(collection: Collection, values: Values): string {
  for (const fieldIds of collection.titleFields) {
    const parts = fieldIds.map((id) => plainText(fieldById(collection, id), values[id]));
    const title = parts.join(' ').trim();
    if (title) return title;
  }
  return `Untitled ${collection.singular.toLowerCase()}`;
}
