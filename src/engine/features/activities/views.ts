import type { ActivityType } from '../../../domain/collections.ts';
import type { Person } from '../../../domain/connections.ts';
import type { Option } from '../../../domain/fields.ts';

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
