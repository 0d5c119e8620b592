import { z } from 'zod';
import { currentId } from '../../../store/journal/aliases.ts';
import { listConnections } from '../../../store/journal/connections.ts';
import { readSetting, WHOLE_PROFILE, writeSetting } from '../../../store/journal/settings.ts';
import type { EngineContext, ReadContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import { findRecord, recordAddress, recordAt, type RecordAddress } from '../../runtime/lookups.ts';
import { presenterFor } from './presenter.ts';
import type { RecordSummary } from './views.ts';

const RECENT_KEPT = 20;

type List = 'pinned' | 'recent';

const addresses = z.array(recordAddress).catch([]);

function stored({ store }: ReadContext, list: List): RecordAddress[] {
  return addresses.parse(readSetting(store.journal, WHOLE_PROFILE, list));
}

function without(context: ReadContext, list: List, address: RecordAddress): RecordAddress[] {
  const { journal } = context.store;
  const keyOf = ({ connectionId, collectionId, id }: RecordAddress): string =>
    JSON.stringify([connectionId, collectionId, currentId(journal, id)]);
  const connected = new Set(listConnections(journal).map(({ id }) => id));
  return stored(context, list).filter(
    (other) => connected.has(other.connectionId) && keyOf(other) !== keyOf(address),
  );
}

function keep(context: EngineContext, list: List, kept: readonly RecordAddress[]): void {
  if (JSON.stringify(kept) === JSON.stringify(stored(context, list))) return;
  writeSetting(context.store.journal, WHOLE_PROFILE, list, kept);
  context.announce('bookmarks');
}

export const bookmarkReadHandlers = {
  /** A record that is gone is left out but not forgotten, so pins outlast a rebuilt mirror. */
  listBookmarks: handler(
    { window: true, lane: 'quick' },
    z.void(),
    (context: ReadContext): Record<List, RecordSummary[]> => {
      const present = presenterFor(context);
      const shown = (list: List): RecordSummary[] =>
        stored(context, list)
          .flatMap((address) => findRecord(context, address) ?? [])
          .map(present.summary);
      return { pinned: shown('pinned'), recent: shown('recent') };
    },
  ),
};

export const bookmarkHandlers = {
  noteVisit: handler({ window: true }, recordAddress, (context: EngineContext, address): void => {
    if (!findRecord(context, address)) return;
    const recent = [address, ...without(context, 'recent', address)];
    keep(context, 'recent', recent.slice(0, RECENT_KEPT));
  }),

  setPinned: handler(
    { window: true },
    recordAddress.extend({ pinned: z.boolean() }),
    (context: EngineContext, { pinned, ...address }): void => {
      if (pinned) recordAt(context, address);
      const others = without(context, 'pinned', address);
      keep(context, 'pinned', pinned ? [...others, address] : others);
    },
  ),
};
