import { fieldById } from '../../domain/collections.ts';
import { readSwitch } from '../../domain/connections.ts';
import { eventOf } from '../../domain/events.ts';
import {
  recordValues,
  whoseRecord,
  type Delivery,
} from '../../domain/logged-activities/as-record.ts';
import type { Entry } from '../../domain/outbox.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import { parseSearch } from '../../domain/search/syntax.ts';
import { isStoredAs } from '../../domain/tidying.ts';
import { applyChanges, pickValues } from '../../domain/values.ts';
import { withCurrentIds } from '../../store/journal/aliases.ts';
import type { StoredCollection } from '../../store/mirror/catalog.ts';
import { recordsByKey, type StoredRecord } from '../../store/mirror/records.ts';
import { searchKeys } from '../../store/mirror/search-ranking.ts';
import { showArrived } from '../../store/overlay.ts';
import type { Store } from '../../store/store.ts';
import type { SyncContext } from '../context.ts';
import { missingTexts } from '../push/create-outcome.ts';
import { enqueue } from './enqueue.ts';
import { adoptRemoteId, finished } from './entries.ts';
import { scheduledFor } from './logged-activities.ts';

// What becomes of a logged activity's entry once its record is on the platform.

export interface StoredDelivery extends Delivery {
  readonly to: Delivery['to'] & StoredCollection;
  readonly entry: Entry;
}

type Context = Pick<SyncContext, 'store' | 'connection' | 'clock'>;

const HITS_READ = 20;

export function holdingWord(
  store: Store,
  word: string,
  among: readonly StoredCollection[],
): StoredRecord[] {
  if (among.length === 0) return [];
  const scope = among.map(({ key }) => key);
  const keys = searchKeys(store.mirror, parseSearch(word), scope, HITS_READ);
  return recordsByKey(store.mirror, store.catalog(), keys);
}

export function confirmDelivered(
  context: Context,
  delivery: StoredDelivery,
  record: RemoteRecord,
): void {
  const { store, connection, clock } = context;
  const { to, entry } = delivery;
  const touched = store.journal.transaction(() => {
    const adopted = adoptRemoteId(store, entry, record.id, finished(clock.now()));
    if (readSwitch(connection.settings.deliverCancels)) cancelScheduled(context, delivery);
    oweMissingTexts(context, delivery, record);
    return adopted;
  });
  showArrived(store, to, record, touched);
}

/** A platform may accept a record and leave a text out. That text goes on as an edit. */
export function oweMissingTexts(
  { store, clock }: Context,
  delivery: StoredDelivery,
  record: RemoteRecord,
): void {
  const { from, to } = delivery;
  if (from.logForm.asRecord?.collectionId !== to.id) return;
  const sent = recordValues(delivery, clock.zone());
  // A record made from another version of the entry may hold less, though nothing was cut from it.
  const isOtherVersion = whoseRecord(delivery, record.values) === 'corrected';
  const missing = missingTexts(to, sent, record).filter(
    (id) => !isOtherVersion || !(id in record.values),
  );
  if (missing.length === 0) return;
  const changes = pickValues(sent, missing);
  enqueue(store, { op: 'update', collection: to, record, changes }, clock.now());
}

/** An ordinary cancellation, so it stops at a change that someone has made to the activity. */
function cancelScheduled({ store, clock }: Context, { from, entry }: StoredDelivery): void {
  const record = scheduledFor(store, { ...from, connectionId: entry.connectionId }, entry.changes);
  if (!record || record.pending?.op === 'delete') return;
  const { id, collection } = record;
  const now = applyChanges(record.values, { [collection.event?.outcome ?? '']: null });
  if (!eventOf(collection, now)?.open) return;
  // The mirror has read it since, so it holds changes that the user has not seen.
  const changed = Object.entries(withCurrentIds(store.journal, entry.plan)).filter(
    ([fieldId, seen]) => !isStoredAs(fieldById(collection, fieldId), seen, now[fieldId]),
  );
  const values = applyChanges(now, Object.fromEntries(changed));
  enqueue(store, { op: 'delete', collection, record: { id, values }, changes: {} }, clock.now());
}
