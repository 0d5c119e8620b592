import type { Field } from '../../../domain/fields.ts';
import type { Condition } from '../../../domain/query/condition.ts';
import type { SavedQuery, View } from '../../../domain/query/view.ts';
import type { CollectionAddress } from '../../runtime/lookups.ts';
import type { RecordView } from '../records/views.ts';

// What views and reports hand to screens and to the command line.

/** Something to list, filter and report on. */
export interface SourceView extends CollectionAddress {
  /** `NAME/COLLECTION`. */
  readonly ref: string;
  readonly connectionName: string;
  readonly title: string;
  /** `activities` spans all types. `auxiliary` is one type, or comments, with its own fields. */
  readonly kind: 'records' | 'activities' | 'auxiliary';
  /** `TITLE_FIELD` first. Those that are `hidden` work, but are not worth offering. */
  readonly fields: readonly Field[];
  readonly defaultColumns: readonly string[];
  readonly defaultSort: View['sort'];
  readonly relations: readonly RelationView[];
  /** Whether "me" means anyone here. */
  readonly hasMe: boolean;
}

export interface RelationView {
  /** Such as "Company", "Contacts (Company)" or "Logged activities". */
  readonly label: string;
  /** The source whose fields its `where` names. */
  readonly collectionId: string;
  /** With a `where` that anything fits. */
  readonly condition: Extract<Condition, { kind: 'linked' | 'linking' | 'activity' }>;
}

export interface ViewPage {
  /** The view's columns that still exist, else the default ones. */
  readonly columns: readonly Field[];
  /** `values` are keyed by the source's field ids. The address is that of the record itself. */
  readonly rows: readonly RecordView[];
}

export type ParsedRlx =
  | { readonly ok: true; readonly condition: Condition }
  /** `start` and `end` are offsets into the text. */
  | { readonly ok: false; readonly message: string; readonly start: number; readonly end: number };

export type SavedQueryView = SavedQuery & {
  /** Why it cannot run as it stands, such as a field that is gone. */
  readonly problem: string | null;
  /** It changes only with its pack. */
  readonly isFromPack?: boolean;
};
