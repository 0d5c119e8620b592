import { startOfDay } from '../../../domain/agenda.ts';
import { dayOf } from '../../../domain/time.ts';
import {
  agendaRows,
  countAgendaRows,
  unsentRows,
  type AgendaQuery,
  type AgendaRow,
  type Span,
} from '../../../store/mirror/agenda.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { presenterFor } from '../records/presenter.ts';
import type { EventView } from '../records/views.ts';
import { memberships, ownersIn } from './members.ts';
import { overlapFinder, type Slot } from './overlaps.ts';
import type { AgendaEvent, Whose } from './views.ts';

interface Source extends Omit<AgendaQuery, keyof Span> {
  readonly unsent: readonly AgendaRow[];
}

/** Reads one person's agenda across every connection, for the span of one call. */
export interface AgendaReader {
  count(spans: readonly Span[]): number;
  /** In time order. Unsent work is added beyond the limit, so it is never folded away. */
  events(spans: readonly Span[], limit: number | null, fromEnd?: boolean): AgendaEvent[];
}

export function slotOf({ connectionId, at, assignee, role }: EventView): Slot {
  return { connectionId, at, assignee: assignee?.id, role: role?.id };
}

function sourcesOf(context: ReadContext, whose: Whose): Source[] {
  const catalog = context.store.catalog();
  return memberships(context).flatMap((membership) => {
    const owners = ownersIn(membership, whose);
    if (!owners) return [];
    return catalog.of(membership.connectionId).flatMap(({ key, event }): Source[] => {
      const { personId } = owners;
      if (event?.kind === 'dated' && personId) {
        return [{ collectionKey: key, index: 'dated', owners: { personId }, unsent: [] }];
      }
      if (event?.kind !== 'scheduled' && event?.kind !== 'task') return [];
      // What I booked for someone else stays on my agenda until it has arrived.
      const showsUnsent = whose === 'mine' || whose === 'everyone';
      const unsent = showsUnsent ? unsentRows(context.store.mirror, key) : [];
      const keys = unsent.map((row) => row.key);
      return [{ collectionKey: key, index: 'open', owners: { ...owners, keys }, unsent }];
    });
  });
}

export function agendaReader(
  context: ReadContext,
  whose: Whose,
  indexes: readonly Source['index'][] = ['open'],
): AgendaReader {
  const { mirror } = context.store;
  const zone = context.clock.zone();
  const present = presenterFor(context);
  const overlapping = overlapFinder(context);
  const sources = sourcesOf(context, whose).filter(({ index }) => indexes.includes(index));
  const queries = (spans: readonly Span[]): AgendaQuery[] =>
    sources.flatMap(({ collectionKey, index, owners }) =>
      spans.map((span) => ({ ...span, collectionKey, index, owners })),
    );

  /** A date stands just before the times of its day, wherever the user is. */
  const inOrder = (rows: readonly AgendaRow[]): AgendaRow[] =>
    rows
      .map((row) => ({
        row,
        place: row.timing === 'date' ? startOfDay(dayOf(row.at, 'UTC'), zone) - 1 : row.at,
      }))
      .sort((a, b) => a.place - b.place || a.row.key - b.row.key)
      .map(({ row }) => row);

  return {
    count: (spans) => queries(spans).reduce((sum, each) => sum + countAgendaRows(mirror, each), 0),
    events: (spans, limit, fromEnd = false) => {
      const rows = inOrder(
        queries(spans).flatMap((query) => agendaRows(mirror, query, limit, fromEnd)),
      );
      const kept = limit === null ? rows : fromEnd ? rows.slice(-limit) : rows.slice(0, limit);
      const unsent = sources
        .flatMap((source) => source.unsent)
        .filter(({ timing, at }) =>
          spans.some((span) => span.timing === timing && span.from <= at && at < span.to),
        );
      const keys = new Set(inOrder([...kept, ...unsent]).map(({ key }) => key));
      return present.load([...keys]).flatMap((record) => {
        const event = present.event(record);
        if (!event) return [];
        const takesTime = event.kind === 'scheduled' && event.pending?.op !== 'delete';
        const overlaps = takesTime && overlapping(slotOf(event)).some((key) => key !== record.key);
        return [{ ...event, overlaps }];
      });
    },
  };
}
