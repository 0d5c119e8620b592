import type { EventKind } from '../../../domain/collections.ts';
import type { EventStatus } from '../../../domain/events.ts';
import type { Field, Option } from '../../../domain/fields.ts';
import type { Pending } from '../../../domain/outbox.ts';
import type { Ref, Value, Values } from '../../../domain/values.ts';
import type { CollectionAddress, RecordAddress } from '../../runtime/lookups.ts';

export interface RecordSummary extends RecordAddress {
  /** `NAME/COLLECTION/REMOTE_ID`. */
  readonly ref: string;
  readonly title: string;
  readonly connectionName: string;
  /** What kind of record it is, such as "Company". */
  readonly singular: string;
  readonly pending: Pending | null;
  /** Only its listed row is here so far. `readDetails` fetches the rest. */
  readonly lacksDetails?: boolean;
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
  /** Put away on the platform. It is no longer to be done, which is not to say that it was. */
  readonly archived?: true;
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
  /** How an open activity is completed: by logging it, or by marking its record done. */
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

export interface Saved {
  readonly entryId: string | null;
  readonly record: RecordSummary;
  /** Worth showing, such as a time that the clock change skips. */
  readonly warnings: readonly string[];
}
