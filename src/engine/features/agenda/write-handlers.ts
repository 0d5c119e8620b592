import { createHash } from 'node:crypto';
import { z } from 'zod';
import { movedDue, type AgendaExport } from '../../../domain/agenda.ts';
import { invalidInput } from '../../../domain/errors.ts';
import { firstId } from '../../../store/journal/aliases.ts';
import { isActivityCollection } from '../activities/activity-values.ts';
import type { CalendarItem } from './ics.ts';
import { agendaReader, slotOf } from './reader.ts';
import { groupSpans } from './spans.ts';
import type { Moved } from './views.ts';
import type { EngineContext, ReadContext } from '../../runtime/context.ts';
import { saveChosenFile } from '../../runtime/chosen-files.ts';
import { handler } from '../../runtime/handlers.ts';
import { recordAddress, recordAt } from '../../runtime/lookups.ts';
import { presenterFor } from '../records/presenter.ts';
import { saveEdit } from '../records/saving.ts';
import type { EventView } from '../records/views.ts';
import { overlapsWith, whoseSchema } from './handlers.ts';

const moveSchema = z.union([
  z.strictObject({ day: z.iso.date() }),
  z.strictObject({ days: z.int().min(-366).max(366) }),
  z.strictObject({ minutes: z.int().min(-1440).max(1440) }),
  z.strictObject({ snooze: z.enum(['hour', 'day', 'week']) }),
  z.strictObject({ exactly: z.string().nullable() }),
]);

function calendarItem({ store }: ReadContext, event: EventView, at: string): CalendarItem {
  const { connectionId, collectionId, title, links, note, connectionName } = event;
  // An activity booked offline keeps its UID when the platform gives it an id.
  const identity = [connectionId, collectionId, firstId(store.journal, connectionId, event.id)];
  const hash = createHash('sha256').update(JSON.stringify(identity)).digest('hex');
  const owner = (event.assignee ?? event.role)?.label;
  return {
    uid: `${hash.slice(0, 32)}@satchel`,
    at,
    summary: [title, ...links.map(({ label }) => label)].join(' · '),
    description: [note, owner && `Assigned to ${owner}`, `From ${connectionName}`]
      .filter(Boolean)
      .join('\n'),
  };
}

export const agendaWriteHandlers = {
  /** It starts from the stored time, so key presses add up even if the screen lags behind. */
  moveActivity: handler(
    { window: true },
    recordAddress.extend({ to: moveSchema }),
    (context: EngineContext, { to, ...address }): Moved => {
      const { clock } = context;
      const record = recordAt(context, address);
      const before = presenterFor(context).event(record);
      if (!before?.canEdit || !isActivityCollection(record.collection)) {
        throw invalidInput(`“${record.title}” is not an open activity, so it cannot be moved.`);
      }
      const due = 'exactly' in to ? to.exactly : movedDue(before.at, to, clock.now(), clock.zone());
      const saved = saveEdit(context, record, { [record.collection.event.at]: due });
      const after = presenterFor(context).event(recordAt(context, address)) ?? before;
      const overlaps = overlapsWith(context, slotOf(after), address);
      return { ...saved, from: before.at, at: after.at, overlaps };
    },
  ),

  /** Every open activity on the agenda, as an iCalendar file. */
  exportAgenda: handler(
    {
      window: true,
      file: { kind: 'save', title: 'Export agenda', name: 'agenda', extensions: ['ics'] },
    },
    z.object({ whose: whoseSchema, path: z.string().min(1) }),
    async (context: EngineContext, { whose, path }): Promise<AgendaExport> => {
      const { toIcs } = await import('./ics.ts');
      const now = context.clock.now();
      const spans = Object.values(groupSpans(now, context.clock.zone())).flat();
      const events = agendaReader(context, whose)
        .events(spans, null)
        .filter(({ pending }) => pending?.op !== 'delete');
      const items = events.flatMap((event) =>
        event.at === null ? [] : [calendarItem(context, event, event.at)],
      );
      await saveChosenFile(path, toIcs(items, now));
      return { exported: items.length, undated: events.length - items.length };
    },
  ),
};
