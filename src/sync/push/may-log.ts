import { fieldById, type LoggedCollection } from '../../domain/collections.ts';
import { eventOf } from '../../domain/events.ts';
import { applyChanges, pickValues, refsOf } from '../../domain/values.ts';
import type { StoredCollection } from '../../store/mirror/catalog.ts';
import { refreshOverlay, removeRemote, storeRemote } from '../../store/overlay.ts';
import { moveEntry } from '../outbox/entries.ts';
import { reasonNotToSend, reject, type Attempt } from './attempt.ts';
import { readOrGone } from './reread.ts';

export interface LoggedActivityAttempt extends Attempt {
  readonly collection: StoredCollection & LoggedCollection;
}

/** False when its scheduled activity or a linked record stands in the way. The entry then says why. */
export async function mayLog(attempt: LoggedActivityAttempt): Promise<boolean> {
  const { context, collection, entry } = attempt;
  const { event, logForm } = collection;
  const obstacle = await whyNotCompleting(attempt);
  if (obstacle) {
    const changes = applyChanges({}, { ...entry.changes, [logForm.completes]: null });
    const error = `${obstacle} Retry to log this one on its own.`;
    moveEntry(context.store, entry, { state: 'rejected', error, changes });
    refreshOverlay(context.store, [entry]);
    return false;
  }
  // A record needs nothing of the form's fields, so one that is gone holds nothing up.
  const checked = logForm.asRecord ? pickValues(entry.changes, event.links) : entry.changes;
  const reason = await reasonNotToSend(attempt, checked);
  if (reason) reject(attempt, reason);
  return reason === null;
}

async function whyNotCompleting(attempt: LoggedActivityAttempt): Promise<string | null> {
  const { context, collection, entry } = attempt;
  const { store, clock } = context;
  const field = fieldById(collection, collection.logForm.completes);
  const [activity] = refsOf(field && entry.changes[field.id]);
  const target = store.catalog().find(entry.connectionId, field?.target ?? '');
  if (!activity || !target) return null;
  const found = await readOrGone(context, target, activity.id);
  if (!found) {
    removeRemote(store, target, [activity.id]);
    return collection.logForm.asRecord ? null : 'The scheduled activity was cancelled meanwhile.';
  }
  storeRemote(store, target, [found], clock.now());
  return eventOf(target, found.values)?.open
    ? null
    : 'The scheduled activity has already been logged.';
}
