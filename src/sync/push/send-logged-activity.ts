import { isLoggedCollection } from '../../domain/collections.ts';
import { heldAs } from '../../domain/logged-activities/holding.ts';
import { isSentLoggedActivity, withRealTime } from '../../domain/logged-activities/matching.ts';
import { shownFields } from '../../domain/logged-activities/rules.ts';
import { applyChanges, refsOf, type Values } from '../../domain/values.ts';
import { moveEntry } from '../outbox/entries.ts';
import { confirmLoggedActivity } from '../outbox/logged-activities.ts';
import { reject, type Attempt } from './attempt.ts';
import type { Creation } from './creation.ts';
import { deliverAsRecord } from './deliver-as-record.ts';
import { mayLog, type LoggedActivityAttempt } from './may-log.ts';
import { sendCreate } from './send-create.ts';

const LOGGED_ACTIVITY: Creation<LoggedActivityAttempt> = {
  prepare,
  request: ({ context, collection }, values) => context.connector.create(collection, values),
  isMine: ({ collection, entry }, values) =>
    isSentLoggedActivity(collection, entry.changes, values),
  confirm: ({ context, collection, entry }, record) =>
    confirmLoggedActivity(context.store, collection, entry, record, context.clock.now()),
  // A logged activity can be slow to show, so finding nothing proves too little.
  resendsUnasked: false,
  question:
    'The reply was lost, and a logged activity is never sent twice without asking. Check on the platform whether it arrived.',
};

/** A plain 500 is no lost reply, and sending it the same way again is unlikely to help. */
const AFTER_FAULT =
  'The platform answered error 500 when asked to log this, and Satchel cannot find it there. Logging through its API may not work on this account. Choose delivery as a record or by hand, then send this again.';

export async function sendLoggedActivity(given: Attempt): Promise<void> {
  const { context, collection, entry } = given;
  if (!isLoggedCollection(collection))
    return reject(given, `${collection.title} can no longer be logged.`);
  const attempt = { context, collection, entry };
  // One that may have arrived is looked for where it went, whatever the mode is now.
  const isRecord = entry.state === 'pending' ? collection.logForm.asRecord : entry.deliveredTo;
  if (isRecord) return deliverAsRecord(attempt);
  const question = entry.serverFaults > 0 ? AFTER_FAULT : LOGGED_ACTIVITY.question;
  await sendCreate(attempt, { ...LOGGED_ACTIVITY, question });
}

async function prepare(attempt: LoggedActivityAttempt): Promise<Values | null> {
  const { context, collection, entry } = attempt;
  const { store, clock } = context;
  const held = heldAs(collection, entry.changes);
  if (held) moveEntry(store, entry, held);
  if (held || !(await mayLog(attempt))) return null;
  return withRealTime(collection, await currentValues(attempt), clock.now(), clock.zone());
}

/**
 * Logging writes the form's linked fields to their records. The user's own changes have gone ahead
 * as edits, so the request carries what each record holds now and overwrites nothing.
 */
async function currentValues({
  context,
  collection,
  entry,
}: LoggedActivityAttempt): Promise<Values> {
  const { store, connector, connection, clock } = context;
  const linkedFields = collection.logForm.fields.filter(({ linked }) => linked);
  const links = collection.event.links.flatMap((id) => refsOf(entry.changes[id]));
  const records: Record<string, Values | undefined> = {};
  for (const { id, collection: collectionId = '' } of links) {
    const target = store.catalog().find(entry.connectionId, collectionId);
    if (!target || !linkedFields.some(({ linked }) => linked?.collectionId === target.id)) continue;
    records[id] = (await connector.read(target, id))?.values;
  }
  const viewer = { zone: clock.zone(), personId: connection.account.user?.id ?? null };
  const shown = shownFields(
    { collection, records, ...viewer },
    { links, entered: entry.changes, seen: {} },
  ).filter(({ field }) => !field.readOnly);
  const current = linkedFields.map(
    ({ id }) => [id, shown.find(({ field }) => field.id === id)?.value ?? null] as const,
  );
  return applyChanges({}, { ...entry.changes, ...Object.fromEntries(current) });
}
