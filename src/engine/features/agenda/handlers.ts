import { z } from 'zod';
import { addDays } from '../../../domain/agenda.ts';
import { dayOf, parseWhen } from '../../../domain/time.ts';
import { agendaOwners, memberships } from './members.ts';
import { overlapFinder, type Slot } from './overlaps.ts';
import { agendaReader } from './reader.ts';
import { daySpans, groupSpans } from './spans.ts';
import type { Agenda, AgendaEvent, AgendaGroup, AgendaOwners, CalendarDay } from './views.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import {
  connectionAddress,
  findRecord,
  recordAddress,
  type RecordAddress,
} from '../../runtime/lookups.ts';
import { presenterFor } from '../records/presenter.ts';
import type { EventView } from '../records/views.ts';

/** "Mine" takes in my roles', those with no owner, and those not yet sent. */
export const whoseSchema = z
  .union([z.enum(['mine', 'roles', 'everyone']), z.object({ colleague: z.string() })])
  .default('mine');

const DEFAULT_LIMIT = 500;
const SIX_WEEKS = 42;
const limitSchema = z.int().min(1).nullable().default(DEFAULT_LIMIT);

export function overlapsWith(context: ReadContext, slot: Slot, own?: RecordAddress): EventView[] {
  const present = presenterFor(context);
  const ownKey = own && findRecord(context, own)?.key;
  const keys = overlapFinder(context)(slot).filter((key) => key !== ownKey);
  return present.load(keys).flatMap((record) => present.event(record) ?? []);
}

export const agendaHandlers = {
  /** Open activities in every connection: the latest overdue, and the soonest of the rest. */
  getAgenda: handler(
    { window: true, lane: 'quick' },
    z
      .object({
        whose: whoseSchema,
        /** Null lifts a limit. */
        limits: z
          .object({ overdue: limitSchema, today: limitSchema, upcoming: limitSchema })
          .prefault({}),
      })
      .prefault({}),
    (context: ReadContext, { whose, limits }): Agenda => {
      const spans = groupSpans(context.clock.now(), context.clock.zone());
      const agenda = agendaReader(context, whose);
      return {
        overdue: agenda.events(spans.overdue, limits.overdue, true),
        today: agenda.events(spans.today, limits.today),
        upcoming: agenda.events(spans.upcoming, limits.upcoming),
      };
    },
  ),

  countAgenda: handler(
    { window: true, lane: 'quick' },
    z.object({ whose: whoseSchema }),
    (context: ReadContext, { whose }): Record<AgendaGroup, number> => {
      const spans = groupSpans(context.clock.now(), context.clock.zone());
      const agenda = agendaReader(context, whose);
      return {
        overdue: agenda.count(spans.overdue),
        today: agenda.count(spans.today),
        upcoming: agenda.count(spans.upcoming),
      };
    },
  ),

  /** Today's records that have a date and nothing to complete, such as shifts. */
  getDatedToday: handler(
    { window: true, lane: 'quick' },
    z.object({ whose: whoseSchema }),
    (context: ReadContext, { whose }): AgendaEvent[] => {
      const zone = context.clock.zone();
      const spans = daySpans(dayOf(context.clock.now(), zone), zone);
      return agendaReader(context, whose, ['dated']).events(spans, DEFAULT_LIMIT);
    },
  ),

  getCalendar: handler(
    { window: true, lane: 'quick' },
    z.object({
      whose: whoseSchema,
      from: z.iso.date(),
      days: z.int().min(1).max(SIX_WEEKS),
      perDay: z.int().min(1),
    }),
    (context: ReadContext, { whose, from, days, perDay }): CalendarDay[] => {
      const agenda = agendaReader(context, whose, ['open', 'dated']);
      return Array.from({ length: days }, (_, index) => {
        const day = addDays(from, index);
        const spans = daySpans(day, context.clock.zone());
        const events = agenda.events(spans, perDay);
        return { day, events, total: events.length < perDay ? events.length : agenda.count(spans) };
      });
    },
  ),

  listAgendaOwners: handler(
    { window: true, lane: 'quick' },
    z.void(),
    (context: ReadContext): AgendaOwners => agendaOwners(memberships(context)),
  ),

  /** A few of the activities that one at `due` would overlap. `own` is the one being edited. */
  findOverlaps: handler(
    { window: true, lane: 'quick' },
    connectionAddress.extend({
      due: z.string(),
      assignee: z.string().optional(),
      role: z.string().optional(),
      own: recordAddress.optional(),
    }),
    (context: ReadContext, { due, own, ...slot }): EventView[] =>
      overlapsWith(context, { ...slot, at: parseWhen(due, context.clock.zone()).value }, own),
  ),
};
