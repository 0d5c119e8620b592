import { HOUR } from '../../domain/clock.ts';
import { eventOf } from '../../domain/events.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import { holdsAll } from '../../domain/tidying.ts';
import { applyChanges, isEmpty, pickValues, type Values } from '../../domain/values.ts';
import { entryById, updateEntry } from '../../store/journal/outbox.ts';
import { showArrived } from '../../store/overlay.ts';
import { adoptRemoteId, moveEntry } from '../outbox/entries.ts';
import { reasonNotToSend, reject, type Attempt } from './attempt.ts';
import {
  asUpdate,
  createOutcome,
  createValues,
  missingTexts,
  shortLists,
} from './create-outcome.ts';
import type { Creation } from './creation.ts';
import { sendCreate } from './send-create.ts';

/** One that holds all that was sent, and more, may have come from a fuller create than this one. */
function holdsExactly({ collection, entry }: Attempt, values: Values): boolean {
  const sent = applyChanges({}, entry.changes);
  const { note, reminders, links = [] } = collection.event ?? {};
  const hasMore = [note, reminders, ...links].some(
    (id) => id !== undefined && !(id in sent) && !isEmpty(values[id]),
  );
  return !hasMore && holdsAll(collection, values, sent);
}

/** A platform may accept a create and leave out some of a text or list. That goes on as an edit. */
function oweIgnored(
  { context: { store }, collection, entry }: Attempt,
  created: RemoteRecord,
): void {
  const ignored = [
    ...missingTexts(collection, entry.changes, created),
    ...shortLists(collection, entry.changes, created),
  ];
  const sent = entryById(store.journal, entry.id);
  if (!sent) return;
  if (ignored.length === 0) return void updateEntry(store.journal, sent, { awaitsReadBack: false });
  const owed = sent.state === 'done' ? { changes: {}, base: {} } : sent;
  const changes = { ...owed.changes, ...pickValues(entry.changes, ignored) };
  moveEntry(
    store,
    sent,
    asUpdate(changes, { ...owed.base, ...pickValues(created.values, ignored) }),
  );
}

/** History that is not mirrored can hold my own words or action from long before this was saved. */
function isOlderHistory({ context, collection, entry }: Attempt, values: Values): boolean {
  const stamp = collection.historyOf && eventOf(collection, values)?.at;
  const platformTime = context.connector.platformTime?.();
  if (!stamp || platformTime === undefined) return false;
  // The laptop's clock may be wrong, now or then, so the earlier of two reckonings counts.
  const age = Math.abs(context.clock.now() - entry.createdAt);
  return Date.parse(stamp) < Math.min(entry.createdAt, platformTime - age) - HOUR;
}

const RECORD: Creation = {
  async prepare(attempt) {
    const { collection, entry } = attempt;
    const reason = await reasonNotToSend(attempt, entry.changes);
    if (!reason) return createValues(collection, entry);
    reject(attempt, reason);
    return null;
  },
  request: ({ context, collection, entry }, values) =>
    context.connector.create(collection, values, entry.acceptedOffer),
  isMine: (attempt, values) => holdsExactly(attempt, values) && !isOlderHistory(attempt, values),
  confirm({ context, collection, entry }, record) {
    const outcome = createOutcome(collection, entry, record, context.clock.now());
    const touched = adoptRemoteId(context.store, entry, record.id, outcome);
    showArrived(context.store, collection, record, touched);
  },
  oweIgnored,
  resendsUnasked: true,
  question:
    'The reply was lost and Satchel cannot tell whether this arrived. Check on the platform.',
};

/** A new record, scheduled activity, comment or action. */
export function sendRecord(attempt: Attempt): Promise<void> {
  return sendCreate(attempt, RECORD);
}
