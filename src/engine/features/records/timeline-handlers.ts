import { z } from 'zod';
import { DAY } from '../../../domain/clock.ts';
import { changesByVersion } from '../../../domain/history.ts';
import { changesBetween, type FieldChange } from '../../../domain/merge.ts';
import { plainText } from '../../../domain/plain-text.ts';
import { openEntries } from '../../../store/journal/outbox.ts';
import type { StoredRecord } from '../../../store/mirror/records.ts';
import {
  datedKeysSince,
  openEventKeys,
  pastEventKeys,
  pastRows,
  timelineKinds,
  type TimelineKind,
} from '../../../store/mirror/timeline.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { unsentFiles } from '../documents/unsent-files.ts';
import { handler } from '../../runtime/handlers.ts';
import { recordAddress, recordAt } from '../../runtime/lookups.ts';
import { presenterFor, type Presenter } from './presenter.ts';
import type { ChangeView, EventView, TimelineItem, TimelinePage } from './views.ts';

const KINDS = [
  'scheduled',
  'logged',
  'comment',
  'task',
  'dated',
  'change',
] as const satisfies TimelineKind[];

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

/** Dated records that are still to come. A date is stored as UTC midnight, hence the margin. */
function keysAhead(
  { store, clock }: ReadContext,
  present: Presenter,
  record: StoredRecord,
): number[] {
  return present
    .load(datedKeysSince(store.mirror, record, clock.now() - 2 * DAY))
    .filter((dated) => present.event(dated)?.status !== 'done')
    .map(({ key }) => key);
}

export const timelineHandlers = {
  getTimeline: handler(
    { window: true, lane: 'quick' },
    recordAddress.extend({
      before: z.object({ at: z.number(), key: z.number() }).nullable().default(null),
      limit: z.int().min(1).max(1000).default(50),
      kinds: z.array(z.enum(KINDS)).readonly().nullable().default(null),
    }),
    (context: ReadContext, { before, limit, kinds, ...address }): TimelinePage => {
      const { mirror } = context.store;
      const present = presenterFor(context);
      const record = recordAt(context, address);
      const collections = present.catalog.of(address.connectionId);
      const ahead = keysAhead(context, present, record);
      const rows = pastRows(mirror, record, before, limit + 1, { kinds, collections, ahead });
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
      const next = last ? { at: last.at, key: last.key } : null;
      if (before) return { upcoming: [], past, kinds: [], next };
      const isWanted = ({ kind }: TimelineItem): boolean => kinds?.includes(kind) ?? true;
      const unsent = [...unsentFiles(context, record), ...unsentChanges(context, present, record)];
      const held = [
        ...timelineKinds(mirror, record, collections),
        ...unsent.map(({ kind }) => kind),
      ];
      const timeOf = ({ at }: EventView): number => (at ? Date.parse(at) : 0);
      return {
        upcoming: eventsOf(present, [...openEventKeys(mirror, record), ...ahead])
          .filter(isWanted)
          .sort((a, b) => timeOf(a) - timeOf(b)),
        past: [...unsent.filter(isWanted), ...past],
        kinds: KINDS.filter((kind) => held.includes(kind)),
        next,
      };
    },
  ),
};
