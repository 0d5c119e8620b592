import { fieldById } from '../../domain/collections.ts';
import { readSwitch } from '../../domain/connections.ts';
import { eventOf } from '../../domain/events.ts';
import type { Delivery } from '../../domain/logged-activities/as-record.ts';
import { DERIVED, withDerived } from '../../domain/logged-activities/delivered.ts';
import type { Entry } from '../../domain/outbox.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import { isStoredAs } from '../../domain/tidying.ts';
import { applyChanges } from '../../domain/values.ts';
import { withCurrentIds } from '../../store/journal/aliases.ts';
import type { StoredCollection } from '../../store/mirror/catalog.ts';
import { showArrived, storeRemote } from '../../store/overlay.ts';
import type { SyncContext } from '../context.ts';
import { enqueue } from './enqueue.ts';
import { adoptRemoteId, finished, moveEntry } from './entries.ts';
import { scheduledFor } from './logged-activities.ts';

// What becomes of a logged activity's entry once its record is on the platform.

export interface StoredDelivery extends Delivery {
  readonly to: Delivery['to'] & StoredCollection;
  readonly entry: Entry;
}

type Context = Pick<SyncContext, 'store' | 'connection' | 'clock'>;

const CORRECTED =
  'It was delivered already, but not as it stands here. Sending it again makes a second record.';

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
    return adopted;
  });
  showArrived(store, to, record, touched);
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

/** Another copy of the profile has delivered it, and one of the two was corrected. */
export function askAboutRecord(
  { store }: Context,
  { from, to, entry }: StoredDelivery,
  record: RemoteRecord,
): void {
  const held = withDerived(to, record.values);
  const { type = '', at, note = '', assignee = '', links } = from.event;
  const sources = {
    ...to.holdsLogged.answers,
    [type]: DERIVED.type,
    [at]: DERIVED.at,
    [note]: DERIVED.note,
    [assignee]: DERIVED.person,
    [links[0] ?? '']: DERIVED.links,
  };
  const shown = Object.entries(sources).map(([id, source]) => [id, held[source] ?? null] as const);
  storeRemote(store, to, [record], null);
  moveEntry(store, entry, {
    state: 'unknown',
    error: CORRECTED,
    deliveredTo: to.id,
    // If the user sends it again, this one is passed over.
    twins: [...(entry.twins ?? []), record.id],
    candidates: [{ id: record.id, values: applyChanges({}, Object.fromEntries(shown)) }],
  });
}
