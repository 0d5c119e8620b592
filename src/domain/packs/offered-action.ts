import type { Preset } from '../fields.ts';
import type { Condition } from '../query/condition.ts';

export interface Booking {
  readonly type: string;
  readonly inDays: number;
  /** Absent where activities have no time of day. */
  readonly at?: string;
  readonly note?: string;
}

/** A pack's named action on a record. It is ordinary unsent work: an edit, or a new activity. */
export interface OfferedAction {
  readonly id: string;
  readonly label: string;
  readonly isButton: boolean;
  readonly precondition: Condition;
  readonly effect: { readonly set: Readonly<Record<string, Preset>> } | Booking;
}
