import type { Option } from '../../../domain/fields.ts';
import type { EventView, Saved } from '../records/views.ts';

/** A colleague is named by an id from `listAgendaOwners`. */
export type Whose = 'mine' | 'roles' | 'everyone' | { readonly colleague: string };

export type AgendaGroup = 'overdue' | 'today' | 'upcoming';

export interface AgendaEvent extends EventView {
  /** Whoever has it has another activity at about that time. */
  readonly overlaps: boolean;
}

export type Agenda = Readonly<Record<AgendaGroup, readonly AgendaEvent[]>>;

export interface CalendarDay {
  readonly day: string;
  /** It may be more than `events` holds. */
  readonly total: number;
  readonly events: readonly AgendaEvent[];
}

export interface AgendaOwners {
  readonly hasRoles: boolean;
  readonly colleagues: readonly Option[];
}

export interface Moved extends Saved {
  /** Pass as `to.exactly` to undo the move. */
  readonly from: string | null;
  readonly at: string | null;
  readonly overlaps: readonly EventView[];
}
