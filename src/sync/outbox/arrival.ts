import { titleOf } from '../../domain/collections.ts';
import { eventQuestion, ID_UNKNOWN } from '../../domain/documents.ts';
import { invalidInput } from '../../domain/errors.ts';
import { isLocalId, type Entry } from '../../domain/outbox.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import { holdsAll } from '../../domain/tidying.ts';
import { applyChanges } from '../../domain/values.ts';
import { isClaimed } from '../../store/journal/aliases.ts';
import type { StoredCollection } from '../../store/mirror/catalog.ts';
import { syncStateOf } from '../../store/mirror/pull-states.ts';
import { recordById, recordsByKey } from '../../store/mirror/records.ts';
import { showArrived } from '../../store/overlay.ts';
import { lookalikeKeys } from '../../store/recovery/lookalikes.ts';
import type { Store } from '../../store/store.ts';
import { createOutcome, missingTexts } from '../push/create-outcome.ts';
import { rebaseLaterEntries } from '../push/rebase.ts';
import { decide } from './decisions.ts';
import { isNeeded } from './dependencies.ts';
import { adoptRemoteId, finished } from './entries.ts';

// The user's answer that a create with a lost reply did arrive.

const MAX_OFFERED = 5;
const NEEDED = 'Other changes wait for this record';

/** With no `remoteId`, Satchel looks for the record among those it has pulled. */
export function confirmArrived(
  store: Store,
  entry: Entry,
  remoteId: string | null,
  now: number,
): void {
  if (entry.state !== 'unknown' || entry.candidates === null) {
    throw invalidInput('Satchel is not asking whether that change arrived.');
  }
  const collection = store.catalog().find(entry.connectionId, entry.collectionId);
  if (!collection || entry.op !== 'create') {
    if (remoteId !== null) throw invalidInput('That record is not one of the candidates.');
    return decide(store, entry, eventStillOwed(entry) ?? finished(now));
  }
  const record =
    remoteId === null
      ? foundRecord(store, collection, entry)
      : namedRecord(store, collection, entry, remoteId);
  if (!record) return decide(store, entry, finished(now));
  const touched = adoptRemoteId(
    store,
    entry,
    record.id,
    createOutcome(collection, entry, record, now),
  );
  rebaseLaterEntries(store, entry, entry.changes, record);
  showArrived(store, collection, record, touched);
}

/** A file that left from here still needs its event. A copy of the profile may have stopped before it. */
function eventStillOwed({ file, sentAt }: Entry): Partial<Entry> | null {
  if (!file?.event || file.uploadedAs !== null) return null;
  const arrived = { ...file, uploadedAs: ID_UNKNOWN };
  // Its twins include the very document that it became.
  if (sentAt === null) return { error: eventQuestion(file.event), twins: null, file: arrived };
  return { state: 'pending', error: null, candidates: null, serverFaults: 0, file: arrived };
}

function namedRecord(
  store: Store,
  collection: StoredCollection,
  entry: Entry,
  remoteId: string,
): RemoteRecord {
  const record =
    entry.candidates?.find(({ id }) => id === remoteId) ??
    recordById(store.mirror, store.catalog(), collection.key, remoteId);
  if (!record || isLocalId(remoteId)) {
    throw invalidInput('That record is not one of the candidates, and is not on this computer.');
  }
  if (isClaimed(store.journal, entry.connectionId, remoteId)) {
    throw invalidInput('That record came from another of your changes, so it is not this one.');
  }
  return record;
}

/** Null only where no other entry needs the record. Otherwise the question stays open. */
function foundRecord(
  store: Store,
  collection: StoredCollection,
  entry: Entry,
): RemoteRecord | null {
  const { syncedAt } = syncStateOf(store.mirror, entry.connectionId);
  // Before that pull, whatever looks like it is an older record.
  const isPulled = syncedAt !== null && syncedAt >= (entry.sentAt ?? entry.createdAt);
  const { sure, similar } = lookalikes(store, collection, entry);
  if (isPulled && sure[0] && sure.length === 1) return sure[0];
  if (!isNeeded(store, entry)) return null;
  if (!isPulled) throw invalidInput(`${NEEDED}, so Satchel must pull it. Sync, then answer again.`);
  const candidates = (sure.length > 0 ? sure : similar).slice(0, MAX_OFFERED);
  if (candidates.length === 0) {
    throw invalidInput(
      `${NEEDED}, and Satchel cannot find it. Sync, then answer again. If it is gone from the platform, send it again or discard it.`,
    );
  }
  const error = `${NEEDED}. Choose the one that it became.`;
  decide(store, entry, { candidates, error });
  throw invalidInput(error);
}

/** The pulled records that hold all that was sent, and those that come near, the nearest first. */
function lookalikes(
  store: Store,
  collection: StoredCollection,
  { id: mark, connectionId, changes, twins }: Entry,
): Record<'sure' | 'similar', RemoteRecord[]> {
  const { markerField, event } = collection;
  const filled = applyChanges({}, changes);
  const [title, sent] = [titleOf(collection, filled), Object.entries(filled)];
  const keys = lookalikeKeys(store.mirror, collection.key, title);
  const scored = recordsByKey(store.mirror, store.catalog(), keys)
    .filter(({ id }) => !isLocalId(id) && !twins?.includes(id))
    .filter(({ id }) => !isClaimed(store.journal, connectionId, id))
    .map(({ id, values, title: own }) => ({
      record: { id, values },
      isMarked: markerField !== undefined && values[markerField] === mark,
      // An activity's title is its type, which says little.
      isNamesake: !event && own === title,
      agreeing: sent.filter(([field, value]) => holdsAll(collection, values, { [field]: value }))
        .length,
      missing: missingTexts(collection, filled, { id, values }).length,
    }))
    .sort((a, b) => b.agreeing - a.agreeing);
  const those = (fits: (each: (typeof scored)[number]) => boolean): RemoteRecord[] =>
    scored.filter(fits).map(({ record }) => record);
  const marked = those(({ isMarked }) => isMarked);
  const whole = those(({ agreeing }) => agreeing === sent.length);
  // The platform may have left a text out, which is owed only once the record is known.
  const partial = those((each) => each.isNamesake && each.agreeing + each.missing === sent.length);
  return {
    sure: [marked, whole].find((found) => found.length > 0) ?? partial,
    similar: those(({ isNamesake, agreeing }) => isNamesake || agreeing > sent.length / 2),
  };
}
