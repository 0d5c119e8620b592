import { z } from 'zod';
import { changesByVersion } from '../../domain/history.ts';
import { changesBetween, type FieldChange } from '../../domain/merge.ts';
import { plainText } from '../../domain/plain-text.ts';
import { listConnections } from '../../store/journal/connections.ts';
import { openEntries } from '../../store/journal/outbox.ts';
import type { StoredRecord } from '../../store/mirror/records.ts';
import { agendaRows, openEventKeys, pastEventKeys, pastRows } from '../../store/mirror/timeline.ts';
import type { ReadContext } from '../context.ts';
import { handler } from '../handlers.ts';
import { recordAddress, recordAt } from '../lookups.ts';
import { presenterFor, type Presenter } from '../presenter.ts';
import type { Agenda, ChangeView, EventView, TimelineItem, TimelinePage } from '../views.ts';

function eventsOf(present: Presenter, keys: readonly number[]): EventView[] {
  return present.load(keys).flatMap((record) => present.event(record) ?? []);
}

function describeChanges(
  present: Presenter,
  record: StoredRecord,
  fields: readonly FieldChange[],
): EventView['changed'] {
  const changes = present.changes(record.collection, fields);
  const title = changes
    .map(({ field, before, after }) => {
      const [from, to] = [before, after].map((value) => plainText(field, value) || 'empty');
      return `${field.label}: ${from} → ${to}`;
    })
    .join('; ');
  return changes.length > 0 ? { title, changes } : undefined;
}

function changeViews(
  present: Presenter,
  record: StoredRecord,
  fields: readonly FieldChange[],
  place: Pick<ChangeView, 'id' | 'pending'> & { readonly at: number },
): ChangeView[] {
  const changed = describeChanges(present, record, fields);
  const at = new Date(place.at).toISOString();
  return changed ? [{ ...place, ...changed, kind: 'change', at, note: null }] : [];
}

/** What each entry of the platform's own history changed, by its key. */
function versionChanges(
  { store }: ReadContext,
  present: Presenter,
  record: StoredRecord,
): Map<number, readonly FieldChange[]> {
  const { collection } = record;
  const keys = collection.history
    ? pastEventKeys(store.mirror, record, collection.history.collectionId)
    : [];
  const versions = present.load(keys).filter(({ pending }) => !pending);
  const history = versions[0]?.collection;
  const changes = history
    ? changesByVersion(
        collection,
        history,
        versions.map(({ values }) => values),
      )
    : [];
  return new Map(versions.map(({ key }, index) => [key, changes[index] ?? []]));
}

function unsentChanges(
  { store }: ReadContext,
  present: Presenter,
  record: StoredRecord,
): ChangeView[] {
  const { connectionId, id: collectionId } = record.collection;
  return openEntries(store.journal, { connectionId, collectionId, recordId: record.id })
    .filter(({ op }) => op === 'update')
    .reverse()
    .flatMap(({ id, op, state, base, changes, createdAt }) => {
      const fields = changesBetween(record.collection, base, { ...base, ...changes });
      return changeViews(present, record, fields, { id, at: createdAt, pending: { op, state } });
    });
}

export const timelineHandlers = {
  getTimeline: handler(
    recordAddress.extend({
      before: z.object({ at: z.number(), key: z.number() }).nullable().default(null),
      limit: z.int().min(1).max(1000).default(50),
    }),
    (context: ReadContext, { before, limit, ...address }): TimelinePage => {
      const { mirror } = context.store;
      const present = presenterFor(context);
      const record = recordAt(context, address);
      const rows = pastRows(mirror, record, before, limit + 1);
      const versions = versionChanges(context, present, record);
      const past = rows.slice(0, limit).flatMap(({ at, key, changes }): TimelineItem[] =>
        changes
          ? changeViews(present, record, changes, { id: String(key), at, pending: null })
          : eventsOf(present, [key]).map((event) => {
              const changed = describeChanges(present, record, versions.get(key) ?? []);
              return changed ? { ...event, changed } : event;
            }),
      );
      const last = rows.length > limit ? rows[limit - 1] : undefined;
      return {
        upcoming: before ? [] : eventsOf(present, openEventKeys(mirror, record)),
        past: before ? past : [...unsentChanges(context, present, record), ...past],
        next: last ? { at: last.at, key: last.key } : null,
      };
    },
  ),

  /** Open activities in every connection. "Mine" takes in my roles' and those not yet sent. */
  getAgenda: handler(
    z.object({ whose: z.enum(['mine', 'everyone']).default('mine') }).prefault({}),
    (context: ReadContext, { whose }): Agenda => {
      const { journal, mirror } = context.store;
      const present = presenterFor(context);
      const rows = listConnections(journal).flatMap(({ id, account }) => {
        const me = whose === 'mine' ? account.user : null;
        const current = present.catalog.teamOf(id).people.find((person) => person.id === me?.id);
        const roleIds = current?.roleIds ?? me?.roleIds ?? [];
        return agendaRows(mirror, { connectionId: id, personId: me?.id ?? null, roleIds });
      });
      const events = eventsOf(
        present,
        rows.sort((a, b) => a.at - b.at).map(({ key }) => key),
      );
      const having = (status: EventView['status']): EventView[] =>
        events.filter((event) => event.status === status);
      return { overdue: having('overdue'), today: having('today'), upcoming: having('upcoming') };
    },
  ),
};
