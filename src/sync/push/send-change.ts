import { fieldById } from '../../domain/collections.ts';
import { RemoteError } from '../../domain/errors.ts';
import { changesBetween, mergeFields } from '../../domain/merge.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import { applyChanges, pickValues, sameValue } from '../../domain/values.ts';
import { removeRemote, storeRemote } from '../../store/overlay.ts';
import { finished, moveEntry } from '../outbox/entries.ts';
import { reasonNotToSend, reject, write, type Attempt } from './attempt.ts';
import { rebaseLaterEntries } from './rebase.ts';

// Both begin by reading the record, which also settles what became of a lost reply.

async function reread({ context, collection, entry }: Attempt): Promise<RemoteRecord | null> {
  const record = await context.connector.read(collection, entry.recordId);
  if (record) storeRemote(context.store, collection, [record], context.clock.now());
  else removeRemote(context.store, collection, [entry.recordId]);
  return record;
}

function labelsOf({ collection }: Attempt, fieldIds: readonly string[]): string {
  return fieldIds.map((id) => fieldById(collection, id)?.label ?? 'a removed field').join(', ');
}

export async function sendUpdate(attempt: Attempt): Promise<void> {
  const { context, collection, entry } = attempt;
  const { store, connector, clock } = context;
  const current = await reread(attempt);
  if (!current) return reject(attempt, 'The record was deleted, or you can no longer see it.');
  const { send, conflicts } = mergeFields(entry.base, entry.changes, current.values);
  const fieldIds = Object.keys(send);
  if (fieldIds.length === 0) return void moveEntry(store, entry, finished(clock.now()));
  const reason = await reasonNotToSend(attempt, send);
  if (reason) return reject(attempt, reason);
  if (conflicts.length > 0) {
    const error = `Someone else also changed ${labelsOf(attempt, conflicts)}.`;
    const theirs = pickValues(current.values, conflicts);
    return void moveEntry(store, entry, { state: 'conflict', error, theirs });
  }
  const result = await write(attempt, {}, () => connector.update(collection, current, send));
  if (!result) return;

  let ignored: string[] = [];
  try {
    const stored = await reread(attempt);
    if (!stored) return;
    rebaseLaterEntries(attempt, send, stored);
    // Some platforms answer 200 to a clearing that they do not carry out.
    ignored = fieldIds.filter(
      (id) => send[id] === null && sameValue(stored.values[id], current.values[id]),
    );
  } catch (error) {
    storeRemote(
      store,
      collection,
      [{ id: current.id, values: applyChanges(current.values, send) }],
      clock.now(),
    );
    throw error;
  } finally {
    const kept = `The platform did not clear ${labelsOf(attempt, ignored)}.`;
    moveEntry(
      store,
      result.sent,
      ignored.length ? { state: 'rejected', error: kept } : finished(clock.now()),
    );
  }
}

export async function sendDelete(attempt: Attempt): Promise<void> {
  const { context, collection, entry } = attempt;
  const { store, connector, clock } = context;
  const current = await reread(attempt);
  if (!current) return void moveEntry(store, entry, finished(clock.now()));
  const changed = changesBetween(collection, entry.base, current.values)
    .map(({ fieldId }) => fieldId)
    .filter((fieldId) => fieldId in entry.base);
  if (changed.length > 0) {
    return void moveEntry(store, entry, {
      state: 'rejected',
      error: `Someone changed ${labelsOf(attempt, changed)} since you saw it. Retry to remove it anyway.`,
      base: pickValues(current.values, Object.keys(entry.base)),
    });
  }
  const reason = await reasonNotToSend(attempt, {});
  if (reason) return reject(attempt, reason);
  const result = await write(attempt, {}, () =>
    connector.delete(collection, entry.recordId).catch((error: unknown) => {
      // Someone else got there first.
      if (!(error instanceof RemoteError) || error.code !== 'not-found') throw error;
    }),
  );
  if (!result) return;
  removeRemote(store, collection, [entry.recordId]);
  moveEntry(store, result.sent, finished(clock.now()));
}
