import { SatchelError } from '../../domain/errors.ts';
import { asRecord, recordNames, whoseRecord } from '../../domain/logged-activities/as-record.ts';
import { holdsLogged } from '../../domain/logged-activities/delivered.ts';
import { nameField } from '../../domain/logged-activities/delivery-mapping.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import type { Values } from '../../domain/values.ts';
import { storeRemote } from '../../store/overlay.ts';
import { unlessForbidden } from '../context.ts';
import { askAboutRecord, confirmDelivered, type StoredDelivery } from '../outbox/delivered.ts';
import { moveEntry } from '../outbox/entries.ts';
import { isLasting, letWritesSettle, reject, write } from './attempt.ts';
import { madeAndEditedSince } from './edited-since.ts';
import { mayLog, type LoggedActivityAttempt } from './may-log.ts';

// The record's name ends in a mark of the entry, and is looked up before every send. So neither a
// lost reply nor a copied profile makes a second one.

const CANNOT_LOOK =
  'The reply was lost and Satchel cannot look for the record. Check on the platform whether it arrived.';

type Search =
  | { readonly kind: 'found'; readonly record: RemoteRecord }
  | { readonly kind: 'absent' | 'unsearchable'; readonly name: string };

export async function deliverAsRecord(attempt: LoggedActivityAttempt): Promise<void> {
  const { context, collection, entry } = attempt;
  const { store } = context;
  const isNew = entry.state === 'pending';
  const { collectionId, misfit = '' } = collection.logForm.asRecord ?? {};
  const to = store
    .catalog()
    .find(entry.connectionId, (isNew ? collectionId : entry.deliveredTo) ?? '');
  if (!holdsLogged(to) || to.unreadable?.code === 'not-found') {
    if (isNew) return reject(attempt, misfitText(misfit));
    return void moveEntry(store, entry, { candidates: [], error: CANNOT_LOOK });
  }
  const delivery = { from: collection, to, entry };
  const search = isNew ? await byName(attempt, delivery) : await afterLostReply(attempt, delivery);
  if (search.kind === 'found') return settleOn(attempt, delivery, search.record);
  if (isNew) return send(attempt, delivery, search.name);
  if (search.kind === 'unsearchable') {
    return void moveEntry(store, entry, { candidates: [], error: CANNOT_LOOK });
  }
  const again = moveEntry(store, entry, { state: 'pending' });
  // If the mode has changed meanwhile, the next sync takes it the new way.
  if (again && collectionId === to.id) {
    await send({ ...attempt, entry: again }, { ...delivery, entry: again }, search.name);
  }
}

function misfitText(cause: string): string {
  return `The delivery mapping no longer fits. ${cause} Mend it in the connection’s settings, then retry.`;
}

function settleOn(
  { context }: LoggedActivityAttempt,
  delivery: StoredDelivery,
  record: RemoteRecord,
): void {
  const { state } = delivery.entry;
  const whose = whoseRecord(delivery, record.values);
  // Under its name and with the mark edited away, it is the one that this laptop has just sent.
  if (whose === 'mine' || (whose === 'other' && state !== 'pending')) {
    confirmDelivered(context, delivery, record);
  } else askAboutRecord(context, delivery, record);
}

/** The record under this entry's name, unless the user has said that it is another. */
async function byName(
  { context }: LoggedActivityAttempt,
  delivery: StoredDelivery,
): Promise<Search> {
  const { to, entry } = delivery;
  const names = recordNames(delivery);
  const fieldId = nameField(to)?.id ?? '';
  for (const name of names) {
    const found = await context.connector.findCandidates(
      to,
      { [fieldId]: name },
      { thorough: false },
    );
    if (!found) return { kind: 'unsearchable', name };
    const record = found.find(({ values }) => values[fieldId] === name);
    if (!record) return { kind: 'absent', name };
    if (!entry.twins?.includes(record.id)) return { kind: 'found', record };
  }
  return { kind: 'absent', name: names[1] };
}

async function afterLostReply(
  attempt: LoggedActivityAttempt,
  delivery: StoredDelivery,
): Promise<Search> {
  try {
    const quick = await byName(attempt, delivery);
    if (quick.kind === 'found') return quick;
    await letWritesSettle(attempt);
    const search = await byName(attempt, delivery);
    if (search.kind === 'found') return search;
    // Someone may have renamed it since.
    const edited = await madeAndEditedSince({ ...attempt, collection: delivery.to });
    const record = edited.find(({ values }) => whoseRecord(delivery, values) === 'mine');
    return record ? { kind: 'found', record } : search;
  } catch (error) {
    if (isLasting(error)) return { kind: 'unsearchable', name: '' };
    throw error;
  }
}

async function send(
  attempt: LoggedActivityAttempt,
  delivery: StoredDelivery,
  name: string,
): Promise<void> {
  const { store, connector, clock } = attempt.context;
  const { to } = delivery;
  if (!(await mayLog(attempt))) return;
  let values: Values;
  try {
    values = asRecord(delivery, name, clock.zone());
  } catch (error) {
    if (!(error instanceof SatchelError)) throw error;
    return reject(attempt, error.message);
  }
  const result = await write(attempt, { deliveredTo: to.id }, () =>
    connector.create(to, values, delivery.entry.acceptedOffer),
  );
  if (!result) return;
  // On disk before anything else can fail: from here on it is never sent again.
  confirmDelivered(attempt.context, delivery, { id: result.reply, values });
  const created = await unlessForbidden(connector.read(to, result.reply), null);
  if (created) storeRemote(store, to, [created], null);
  attempt.context.changed('records');
}
