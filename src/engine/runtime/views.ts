import type { ActivityType, EventKind } from '../../domain/collections.ts';
import type { Account, Person } from '../../domain/connections.ts';
import type { Problem } from '../../domain/errors.ts';
import type { EventStatus } from '../../domain/events.ts';
import type { Field, Option } from '../../domain/fields.ts';
import type { Entry, EntryState, Pending } from '../../domain/outbox.ts';
import type { Doubt } from '../../domain/pull-state.ts';
import type { Segment } from '../../domain/search/segments.ts';
import type { Ref, Value, Values } from '../../domain/values.ts';

// What the engine hands to screens and to the command line.

export interface CollectionAddress {
  readonly connectionId: string;
  readonly collectionId: string;
}

export interface RecordAddress extends CollectionAddress {
  readonly id: string;
}

export interface CollectionSummary extends CollectionAddress {
  /** `NAME/COLLECTION`. */
  readonly ref: string;
  readonly title: string;
  readonly singular: string;
  readonly count: number;
  readonly mirrored: boolean;
}

/** Where a platform with no activities of its own keeps them. */
export interface MappingView {
  readonly collectionId: string;
  readonly title: string;
  /** Each part's setting and name, and the label of the field that plays it. */
  readonly parts: readonly {
    readonly key: string;
    readonly label: string;
    readonly field: string | null;
  }[];
}

export interface ConnectionView {
  readonly id: string;
  readonly name: string;
  readonly platform: string;
  readonly platformTitle: string;
  readonly url: string;
  readonly settings: Readonly<Record<string, string>>;
  /** Without its id, which can be one of the credentials. */
  readonly account: Omit<Account, 'id'>;
  readonly collections: readonly CollectionSummary[];
  readonly mapping: MappingView | null;
  /** Its code is `unmapped` where another mapping would help. */
  readonly cannotSchedule: Problem | null;
  /** Outbox entries and unfinished reports that removing it would lose. */
  readonly unsent: number;
}

export interface RecordSummary extends RecordAddress {
  /** `NAME/COLLECTION/REMOTE_ID`. */
  readonly ref: string;
  readonly title: string;
  readonly connectionName: string;
  /** What kind of record it is, such as "Company". */
  readonly singular: string;
  readonly pending: Pending | null;
}

export interface RecordView extends RecordSummary {
  /** Keyed by field id. Every ref has its current label; a link has `collection` or `missing`. */
  readonly values: Values;
  readonly canEdit: boolean;
  readonly webUrl: string | null;
}

/** What can be done to a record besides editing it. */
export interface RecordOffers {
  readonly canComment: boolean;
  readonly actions: readonly Option[];
}

export interface RelatedGroup extends CollectionAddress {
  /** The collection that links here, and the field it links through. */
  readonly title: string;
  readonly via: string;
  readonly total: number;
  readonly records: readonly RecordSummary[];
}

export interface FieldChangeView {
  readonly field: Field;
  readonly before: Value | null;
  readonly after: Value | null;
}

/** An activity, comment or other dated record. Its address is that of its own record. */
export interface EventView extends RecordSummary {
  readonly kind: EventKind;
  /** A UTC instant or a date. Null for a to-do with no due time. */
  readonly at: string | null;
  readonly status: EventStatus;
  readonly typeId: string | null;
  /** Plain text. */
  readonly note: string | null;
  /** The platform's own markup for the note, not yet sanitised. */
  readonly noteHtml: string | null;
  readonly assignee: Ref | null;
  readonly role: Ref | null;
  readonly reminders: readonly Ref[];
  readonly links: readonly Ref[];
  readonly canEdit: boolean;
  readonly canCancel: boolean;
  /** How an open activity is completed: by logging a report, or by marking its record done. */
  readonly completion: 'log' | 'mark' | null;
  /** A logged activity's filled fields. */
  readonly values: readonly { readonly field: Field; readonly value: Value }[];
  readonly webUrl: string | null;
  /** On a timeline, what this entry of the platform's own history changed. */
  readonly changed?: Pick<ChangeView, 'title' | 'changes'>;
}

export interface ChangeView {
  readonly kind: 'change';
  /** It is a file that waits in the outbox, and changes no field. */
  readonly isFile?: boolean;
  readonly id: string;
  readonly at: string;
  /** Such as "Stage: Proposal → Won". */
  readonly title: string;
  readonly note: null;
  readonly pending: Pending | null;
  readonly changes: readonly FieldChangeView[];
}

export type TimelineItem = EventView | ChangeView;

export interface TimelinePage {
  /** Still to be done, soonest first. Only the first page has any. */
  readonly upcoming: readonly EventView[];
  /** Newest first. */
  readonly past: readonly TimelineItem[];
  /** The kinds there are, whatever the filter. Only the first page has any. */
  readonly kinds: readonly TimelineItem['kind'][];
  /** Pass as `before` for the next page. */
  readonly next: { readonly at: number; readonly key: number } | null;
}

export interface SearchHit extends RecordSummary {
  /** The title, with what matched flagged. */
  readonly titleSegments: readonly Segment[];
  /** The passage that matched, under its field's label. Null when the title says it all. */
  readonly snippet: { readonly label: string; readonly segments: readonly Segment[] } | null;
  /** A little of the record, to tell it from its namesakes. */
  readonly detail: string;
  /** Set when the hit is an activity or comment, which opens on a record it links to. */
  readonly event: EventView | null;
}

/** What the schedule form may offer for one connection. */
export type Scheduling =
  | { readonly available: false; readonly reason: string; readonly canMap: boolean }
  | {
      readonly available: true;
      /** Null when the type is free text. */
      readonly types: readonly ActivityType[] | null;
      readonly typeIsFixed: boolean;
      readonly dateOnly: boolean;
      readonly takesNote: boolean;
      /** Empty where nobody can be assigned. */
      readonly people: readonly Person[];
      readonly roles: readonly Option[];
      readonly me: Person | null;
      /** Empty where the platform has no reminders. */
      readonly reminders: readonly Option[];
      readonly manyLinks: boolean;
      /** Ids of the collections an activity can link to. Null for any. */
      readonly linkable: readonly string[] | null;
    };

export interface Saved {
  readonly entryId: string | null;
  readonly record: RecordSummary;
  /** Worth showing, such as a time that the clock change skips. */
  readonly warnings: readonly string[];
}

export interface EntryFieldView {
  readonly field: Field;
  readonly mine: Value | null;
  readonly base: Value | null;
  /** Set only on the disputed fields of a conflict. */
  readonly theirs?: Value | null;
}

export interface EntryView {
  readonly id: string;
  readonly op: Entry['op'];
  readonly state: EntryState;
  readonly error: string | null;
  readonly needsUser: boolean;
  /** It is held, and a retry would not release it. */
  readonly sendingIsOff: boolean;
  /** Such as "Schedule Site visit · Pine Mill" or "Edit Pine Mill". */
  readonly summary: string;
  readonly connectionName: string;
  readonly record: RecordAddress;
  /** False when the record is gone and only this entry is left of it. */
  readonly recordExists: boolean;
  /** Set when the record is an activity. */
  readonly event: EventView | null;
  readonly fields: readonly EntryFieldView[];
  /** The summary of the entry that must go first. */
  readonly waitingFor: string | null;
  /** Set when the user must say whether it arrived. */
  readonly candidates:
    | readonly {
        readonly id: string;
        readonly title: string;
        readonly differences: readonly FieldChangeView[];
      }[]
    | null;
  readonly createdAt: string;
  readonly finishedAt: string | null;
  readonly discarded: boolean;
}

export interface CollectionTrouble {
  readonly collectionId: string;
  readonly title: string;
  readonly kind: Doubt['kind'] | 'failed' | 'not-pulled';
  readonly message: string;
}

export interface ConnectionStatus {
  readonly connectionId: string;
  readonly name: string;
  readonly progress: {
    readonly phase: 'sending' | 'pulling';
    readonly collection: string | null;
    readonly done: number;
    readonly total: number | null;
  } | null;
  readonly syncedAt: string | null;
  /** What stopped the last sync. */
  readonly problem: Problem | null;
  readonly troubles: readonly CollectionTrouble[];
}

export interface Status {
  /** The whole truth in one line, such as "Offline · 3 changes waiting · synced 2 h ago". */
  readonly summary: string;
  readonly tone: 'ok' | 'busy' | 'offline' | 'warning';
  readonly workOffline: boolean;
  /** Entries that will go by themselves. */
  readonly waiting: number;
  /** Entries that wait for the user. */
  readonly failed: number;
  /** Nothing is unsent, failed, incomplete or unpulled. */
  readonly upToDate: boolean;
  readonly connections: readonly ConnectionStatus[];
}
