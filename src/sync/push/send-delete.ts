import { RemoteError } from '../../domain/errors.ts';
import { changesBetween } from '../../domain/merge.ts';
import { labelsOf } from '../../domain/refusals.ts';
import { pickValues } from '../../domain/values.ts';
import { removeRemote } from '../../store/overlay.ts';
import { finished, moveEntry } from '../outbox/entries.ts';
import { reasonNotToSend, reject, write, type Attempt } from './attempt.ts';
import { baseBeneathDiscards } from './beneath-discards.ts';
import { reread } from './reread.ts';

/** It begins by reading the record, which also settles what became of a lost reply. */
export async function sendDelete(attempt: Attempt): Promise<void> {
  const { context, collection, entry } = attempt;
  const { store, clock } = context;
  const current = await reread(context, collection, entry.recordId, entry.base);
  if (!current) return void moveEntry(store, entry, finished(clock.now()));
  const base = baseBeneathDiscards(attempt, current.values);
  const changed = changesBetween(collection, base, current.values)
    .map(({ fieldId }) => fieldId)
    .filter((fieldId) => fieldId in entry.base);
  if (changed.length > 0) {
    return void moveEntry(store, entry, {
      state: 'rejected',
      error: `Someone changed ${labelsOf(collection, changed)} since you saw it. Retry to remove it anyway.`,
      base: pickValues(current.values, Object.keys(entry.base)),
    });
  }
  const reason = await reasonNotToSend(attempt, {});
  if (reason) return reject(attempt, reason);
  const result = await write(attempt, {}, () => remove(attempt));
  if (!result) return;
  removeRemote(store, collection, [entry.recordId]);
  moveEntry(store, result.sent, finished(clock.now()));
}

async function remove({ context: { connector }, collection, entry }: Attempt): Promise<void> {
  try {
    await connector.delete(collection, entry.recordId);
  } catch (error) {
    if (!(error instanceof RemoteError) || error.code !== 'not-found') throw error;
    // Someone else got there first, if a read agrees.
    if (await connector.read(collection, entry.recordId)) {
      const message = 'The removal was answered with “not found”, but the record is still there.';
      throw new RemoteError('bad-reply', message, { cause: error });
    }
  }
}
