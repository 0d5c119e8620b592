import { z } from 'zod';
import { DAY, MINUTE } from '../../../domain/clock.ts';
import type { Connection } from '../../../domain/connections.ts';
import { isLocalId } from '../../../domain/outbox.ts';
import { dueReminders } from '../../../domain/activities/reminder-rules.ts';
import { currentId, isClaimed } from '../../../store/journal/aliases.ts';
import { listConnections } from '../../../store/journal/connections.ts';
import { readSetting, writeSetting } from '../../../store/journal/settings.ts';
import { openEventsBetween, type DueEvent } from '../../../store/mirror/due-events.ts';
import type { EngineContext, ReadContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import { presenterFor } from '../records/presenter.ts';
import type { EventView } from '../records/views.ts';
import { settingsOf } from '../settings/layers.ts';

/** Bounds the work of each minute. A longer lead is given this far ahead. */
const LONGEST_LEAD_MS = 31 * DAY;
const REMINDED = 'reminded';

const remindedSchema = z
  .array(z.object({ collectionId: z.string(), id: z.string(), at: z.string(), leadMs: z.number() }))
  .catch([]);

function mineIn({ store }: ReadContext, { id, account }: Connection): (row: DueEvent) => boolean {
  const { people } = store.catalog().teamOf(id);
  const me = people.find((person) => person.id === account.user?.id) ?? account.user;
  return (row) => {
    if (row.connectionId !== id) return false;
    if (row.assignee === null && row.role === null) return true;
    // An account that is no person has only what was booked on this computer.
    if (!me) return isLocalId(row.id) || isClaimed(store.journal, id, row.id);
    return row.assignee === me.id || (me.roleIds?.some((role) => role === row.role) ?? false);
  };
}

function takeDue(context: EngineContext, connectionId: string, events: EventView[]): EventView[] {
  const { store, clock } = context;
  const keyOf = ({ collectionId, id }: Pick<EventView, 'collectionId' | 'id'>): string =>
    JSON.stringify([collectionId, currentId(store.journal, id)]);
  const { due, reminded } = dueReminders(
    events.flatMap((event) => {
      const reminders = event.reminders.map(({ id }) => id);
      return event.at === null ? [] : { key: keyOf(event), at: event.at, reminders, event };
    }),
    remindedSchema
      .parse(readSetting(store.journal, connectionId, REMINDED))
      .map(({ at, leadMs, ...address }) => ({ key: keyOf(address), at, leadMs })),
    {
      now: clock.now(),
      zone: clock.zone(),
      defaultLeadMs: settingsOf(context, connectionId).reminderLeadMinutes * MINUTE,
    },
  );
  if (due.length === 0) return [];
  const stored = reminded.map(({ key, ...rest }) => {
    const [collectionId, id] = JSON.parse(key) as [string, string];
    return { collectionId, id, ...rest };
  });
  writeSetting(store.journal, connectionId, REMINDED, stored);
  return due.map(({ event }) => event);
}

export const reminderHandlers = {
  /** My activities whose reminder is due, soonest first. The caller must show them: each comes once. */
  takeReminders: handler({}, z.void(), (context: EngineContext): EventView[] => {
    if (!settingsOf(context).remindersOn) return [];
    const { journal, mirror } = context.store;
    const present = presenterFor(context);
    const now = context.clock.now();
    const rows = openEventsBetween(mirror, now - 2 * DAY, now + LONGEST_LEAD_MS);
    return listConnections(journal)
      .flatMap((connection) => {
        const events = present
          .load(rows.filter(mineIn(context, connection)).map(({ key }) => key))
          .flatMap((record) => present.event(record) ?? [])
          .filter(({ status, pending }) => status !== 'done' && pending?.op !== 'delete');
        return takeDue(context, connection.id, events);
      })
      .sort((a, b) => Date.parse(a.at ?? '') - Date.parse(b.at ?? ''));
  }),
};
