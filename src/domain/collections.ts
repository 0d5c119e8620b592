import type { DocumentSupport } from './documents.ts';
import type { Field, Option } from './fields.ts';
import type { DeliveredFields, LoggingForm } from './logged-activities/form.ts';
import { withoutChecksum } from './logged-activities/mark.ts';
import type { OfferedAction } from './packs/offered-action.ts';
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
  /** In a history, a multiple choice that names the fields a version shows as empty. */
  readonly cleared?: string;
}

/** The type of a history entry that only comments. */
export const COMMENT_ACTION = 'comment';

/** The platform's own account of who did what. It replaces the changes noted between pulls. */
export interface History {
  /** The auxiliary collection that holds the versions. */
  readonly collectionId: string;
  /** What a user can run on a record. */
  readonly actions: readonly Option[];
  /** A multiple choice on each record: the actions open to it now. */
  readonly offered?: string;
}

/** Something the platform does to a record at once. It needs a connection, and is never queued. */
export interface TaskAction extends Option {
  /** It cannot be taken back, so the user is asked first. */
  readonly isFinal?: boolean;
}

/** What is taken out of a collection's values before they are stored. */
export interface Dropped {
  readonly fieldIds: readonly string[];
  /** The collections whose titles come from an excluded field. Links into them lose their labels. */
  readonly unnamedCollections: readonly string[];
  /** The link fields that always point into one of those. */
  readonly unnamedLinks: readonly string[];
}

export interface Collection {
  /** Stable across renames. */
  readonly id: string;
  /** The platform's own name, as used in a REF. */
  readonly name: string;
  readonly title: string;
  /** What the platform calls it and others too, where `title` has a number to tell them apart. */
  readonly sharedTitle?: string;
  readonly singular: string;
  /** Every account on the platform has it. A long list shows these and folds the rest away. */
  readonly builtIn?: boolean;
  /** In display order. */
  readonly fields: readonly Field[];
  /** The fields as the platform described them, where a pack has changed any. */
  readonly described?: readonly Field[];
  /** Set where `excludedFields` bears on it. `whole` is what that changed, as it was before. */
  readonly exclusion?: {
    readonly dropped: Dropped;
    readonly whole: Pick<
      Collection,
      'fields' | 'titleFields' | 'layout' | 'shortcuts' | 'documents' | 'can'
    >;
  };
  /** A form's sections, each with columns of field ids. */
  readonly layout?: readonly {
    readonly title: string;
    readonly columns: readonly (readonly string[])[];
  }[];
  readonly shortcuts?: readonly OfferedAction[];
  /** Ways to build a title from field ids, best first, such as first and last name, else email. */
  readonly titleFields: readonly (readonly string[])[];
  /** It only feeds timelines: always mirrored, and never listed as a collection. */
  readonly auxiliary?: boolean;
  readonly event?: EventMapping;
  readonly history?: History;
  /** Its records are logged activities of one type, and this is how one is filled in. */
  readonly logForm?: LoggingForm;
  /** Logged activities are, or once were, delivered as its records. */
  readonly holdsLogged?: DeliveredFields;
  readonly documents?: DocumentSupport;
  readonly commands?: readonly TaskAction[];
  /** The platform can be asked for a record's `TaskDetails`. */
  readonly hasTaskDetails?: boolean;
  /** Its records are versions of that collection's, and hold their values under the same ids. */
  readonly historyOf?: string;
  /**
   * A link field. A create here acts on the linked records: it keeps its place in the order of
   * their unsent work, and they are read again afterwards.
   */
  readonly actsOn?: string;
  /** The platform can list only what changed since an instant. */
  readonly incremental?: boolean;
  /** It is `incremental`, and a scan for deletions can ask for rows without their values. */
  readonly listsThin?: boolean;
  /** The platform can list only the records whose `event.at` is at or after an instant. */
  readonly listsWindow?: boolean;
  /** Its changes are listed by whole days, in no order. */
  readonly listsByDay?: boolean;
  /** Like an inbox: a record that is no longer listed is gone, however many go at once. */
  readonly transient?: boolean;
  /** Its records can change while their listed fingerprint stays the same. */
  readonly recheckStubs?: boolean;
  /** A text field that Satchel fills with a unique mark, to find a create whose reply was lost. */
  readonly markerField?: string;
  /** A checkbox. A record that has it ticked is left out of the agenda. */
  readonly archivedField?: string;
  readonly can: { readonly create: boolean; readonly update: boolean; readonly delete: boolean };
  /** A record's page on the platform, with `{id}` for its id. */
  readonly webUrl?: string;
  /** With no page of its own, the query that opens it on a linked record's page. */
  readonly webQuery?: string;
  /** What the connector needs to know of it. Nothing else reads it. */
  readonly wire?: Readonly<Record<string, string>>;
}

export interface LoggedCollection extends Collection {
  readonly event: EventMapping;
  readonly logForm: LoggingForm;
}

export function isLoggedCollection<T extends Collection>(
  collection: T | undefined,
): collection is T & LoggedCollection {
  return collection?.logForm !== undefined && collection.event !== undefined;
}

export function fieldById(collection: Collection, id: string | undefined): Field | undefined {
  return collection.fields.find((field) => field.id === id);
}

export function titleOf(collection: Collection, values: Values): string {
  for (const fieldIds of collection.titleFields) {
    const parts = fieldIds.map((id) => plainText(fieldById(collection, id), values[id]));
    const title = parts.join(' ').trim();
    if (title) return collection.holdsLogged ? withoutChecksum(title) : title;
  }
  return `Untitled ${collection.singular.toLowerCase()}`;
}
