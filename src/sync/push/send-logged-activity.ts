import { fieldById } from '../../domain/collections.ts';
import { eventOf } from '../../domain/events.ts';
import type { LoggedCollection } from '../../domain/logged-activities/form.ts';
import { isSentLoggedActivity, withRealTime } from '../../domain/logged-activities/matching.ts';
import { shownFields } from '../../domain/logged-activities/rules.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import { applyChanges, refsOf, type Values } from '../../domain/values.ts';
import { isClaimed } from '../../store/journal/aliases.ts';
import type { StoredCollection } from '../../store/mirror/catalog.ts';
import { refreshOverlay, removeRemote, storeRemote } from '../../store/overlay.ts';
import { unlessForbidden } from '../context.ts';
import { moveEntry } from '../outbox/entries.ts';
import { confirmLoggedActivity } from '../outbox/logged-activities.ts';
import { rereadActedOn } from './acted-on.ts';
import { letWritesSettle, reasonNotToSend, reject, write, type Attempt } from './attempt.ts';
import { findTwins, lookUp } from './lost-reply.ts';

interface LoggedActivityAttempt extends Attempt {
  readonly collection: StoredCollection & LoggedCollection;
}

const ASK =
  'The reply was lost, and a report is never sent twice without asking. Check on the platform whether it arrived.';

export async function sendLoggedActivity(attempt: LoggedActivityAttempt): Promise<void> {
  const { context, collection, entry } = attempt;
  const { store, connector, clock } = context;
  if (entry.state !== 'pending') return settleLostReply(attempt);
  if (collection.logForm.held) return void moveEntry(store, entry, { state: 'held', error: null });

  const obstacle = await whyNotCompleting(attempt);
  if (obstacle) {
    const changes = applyChanges({}, { ...entry.changes, [collection.logForm.completes]: null });
    const error = `${obstacle} Retry to log this report on its own.`;
    moveEntry(store, entry, { state: 'rejected', error, changes });
    return refreshOverlay(store, [entry]);
  }
  const reason = await reasonNotToSend(attempt, entry.changes);
  if (reason) return reject(attempt, reason);
  const twins = await findTwins(attempt);
  const values = withRealTime(collection, await currentValues(attempt), clock.now(), clock.zone());
  const result = await write(attempt, { twins }, () => connector.create(collection, values));
  if (!result) return;
  confirmLoggedActivity(store, collection, entry, { id: result.reply, values }, clock.now());

  await rereadActedOn(attempt);
  const created = await unlessForbidden(connector.read(collection, result.reply), null);
  if (created) storeRemote(store, collection, [created], null);
  context.changed('records');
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

/** Finding nothing proves too little here, so the user is asked and nothing is sent again. */
async function settleLostReply(attempt: LoggedActivityAttempt): Promise<void> {
  const { context, collection, entry } = attempt;
  const { store, clock } = context;
  const newlyLogged = async (): Promise<RemoteRecord[]> =>
    ((await lookUp(attempt, false)) ?? []).filter(
      ({ id }) => !entry.twins?.includes(id) && !isClaimed(store.journal, entry.connectionId, id),
    );
  const isMine = ({ values }: RemoteRecord): boolean =>
    entry.twins !== null && isSentLoggedActivity(collection, entry.changes, values);
  let found = await newlyLogged();
  if (!found.some(isMine)) {
    await letWritesSettle(attempt);
    found = await newlyLogged();
  }
  const mine = found.find(isMine);
  const candidates = found.map(({ id, values }) => ({ id, values }));
  if (mine) confirmLoggedActivity(store, collection, entry, mine, clock.now());
  else moveEntry(store, entry, { candidates, error: ASK });
  await rereadActedOn(attempt);
}
