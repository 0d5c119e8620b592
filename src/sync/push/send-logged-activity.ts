import { fieldById, isLoggedCollection, type LoggedCollection } from '../../domain/collections.ts';
import { eventOf } from '../../domain/events.ts';
import { isSentLoggedActivity, withRealTime } from '../../domain/logged-activities/matching.ts';
import { shownFields } from '../../domain/logged-activities/rules.ts';
import { applyChanges, refsOf, type Values } from '../../domain/values.ts';
import type { StoredCollection } from '../../store/mirror/catalog.ts';
import { refreshOverlay, removeRemote, storeRemote } from '../../store/overlay.ts';
import { moveEntry } from '../outbox/entries.ts';
import { confirmLoggedActivity } from '../outbox/logged-activities.ts';
import { reasonNotToSend, reject, type Attempt } from './attempt.ts';
import type { Creation } from './creation.ts';
import { sendCreate } from './send-create.ts';

interface LoggedActivityAttempt extends Attempt {
  readonly collection: StoredCollection & LoggedCollection;
}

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

export async function sendLoggedActivity(attempt: Attempt): Promise<void> {
  const { collection } = attempt;
  if (isLoggedCollection(collection)) await sendCreate({ ...attempt, collection }, LOGGED_ACTIVITY);
  else reject(attempt, `${collection.title} can no longer be logged.`);
}

async function prepare(attempt: LoggedActivityAttempt): Promise<Values | null> {
  const { context, collection, entry } = attempt;
  const { store, clock } = context;
  if (collection.logForm.held) {
    moveEntry(store, entry, { state: 'held', error: null });
    return null;
  }
  const obstacle = await whyNotCompleting(attempt);
  if (obstacle) {
    const changes = applyChanges({}, { ...entry.changes, [collection.logForm.completes]: null });
    const error = `${obstacle} Retry to log this report on its own.`;
    moveEntry(store, entry, { state: 'rejected', error, changes });
    refreshOverlay(store, [entry]);
    return null;
  }
  const reason = await reasonNotToSend(attempt, entry.changes);
  if (reason) {
    reject(attempt, reason);
    return null;
  }
  return withRealTime(collection, await currentValues(attempt), clock.now(), clock.zone());
}

async function whyNotCompleting(attempt: LoggedActivityAttempt): Promise<string | null> {
  const { context, collection, entry } = attempt;
  const { store, connector, clock } = context;
  const field = fieldById(collection, collection.logForm.completes);
  const [activity] = refsOf(field && entry.changes[field.id]);
  const target = store.catalog().find(entry.connectionId, field?.target ?? '');
  if (!activity || !target) return null;
  const found = await connector.read(target, activity.id);
  if (!found) {
    removeRemote(store, target, [activity.id]);
    return 'The scheduled activity was cancelled meanwhile.';
  }
  storeRemote(store, target, [found], clock.now());
  return eventOf(target, found.values)?.open
    ? null
    : 'The scheduled activity has already been logged.';
}

/**
 * Logging writes a report's linked fields to their records. The user's own changes have gone ahead
 * as edits, so the report carries what each record holds now and overwrites nothing.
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
