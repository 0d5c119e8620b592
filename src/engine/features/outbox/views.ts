import type { Field } from '../../../domain/fields.ts';
import type { Entry, EntryState } from '../../../domain/outbox.ts';
import type { Value } from '../../../domain/values.ts';
import type { RecordAddress } from '../../runtime/lookups.ts';
import type { EventView, FieldChangeView } from '../records/views.ts';

export interface EntryFieldView {
  readonly field: Field;
  readonly mine: Value | null;
  readonly base: Value | null;
  /** Set only on the disputed fields of a conflict. */
  readonly theirs?: Value | null;
  /** The platform's refusal was about this field. */
  readonly isRefused?: boolean;
}

export interface EntryView {
  readonly id: string;
  readonly op: Entry['op'];
  readonly state: EntryState;
  readonly error: string | null;
  readonly needsUser: boolean;
  /** Another way to send a refused change, as its button says it. `acceptOffer` takes it. */
  readonly offer: string | null;
  /** It is held, and a retry would not release it. */
  readonly sendingIsOff: boolean;
  /** It is a logged activity that another way of delivering could free. */
  readonly offersOtherDelivery: boolean;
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

/** A stretch of one group of the outbox, oldest first. */
export interface EntryPage {
  readonly total: number;
  /** From 0. It is the last page when the one asked for is no longer there. */
  readonly page: number;
  readonly pageSize: number;
  readonly entries: readonly EntryView[];
}
