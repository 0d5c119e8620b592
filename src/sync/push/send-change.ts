import { fieldById } from '../../domain/collections.ts';
import { RemoteError } from '../../domain/errors.ts';
import { changesBetween, isPartWay, isRespelling, mergeFields } from '../../domain/merge.ts';
import { withUnreported, type RemoteRecord } from '../../domain/remote.ts';
import { applyChanges, pickValues, sameValue, type Changes } from '../../domain/values.ts';
import { removeRemote, storeRemote } from '../../store/overlay.ts';
import { finished, moveEntry } from '../outbox/entries.ts';
import { letWritesSettle, reasonNotToSend, reject, write, type Attempt } from './attempt.ts';
import { baseBeneathDiscards } from './beneath-discards.ts';
import { rebaseLaterEntries } from './rebase.ts';

// Both begin by reading the record, which also settles what became of a lost reply.

/** A field that the reply leaves out is taken to hold what is `expected`. */
async function reread(
  { context, collection, entry }: Attempt,
  expected: Changes = entry.base,
): Promise<RemoteRecord | null> {
  const found = await context.connector.read(collection, entry.recordId);
  const record = found && withUnreported(found, expected);
  if (record) storeRemote(context.store, collection, [record], context.clock.now());
  else removeRemote(context.store, collection, [entry.recordId]);
  return record;
}

function labelsOf({ collection }: Attempt, fieldIds: readonly string[]): string {
  return fieldIds.map((id) => fieldById(collection, id)?.label ?? 'a removed field').join(', ');
}

/** Leaves out what an earlier try delivered and the platform respelled. */
function stillToSend({ entry }: Attempt, { values }: RemoteRecord): Changes {
  const hasLanded = (id: string): boolean =>
    entry.state === 'unknown' &&
    isRespelling(entry.changes[id], values[id]) &&
    !sameValue(entry.base[id], values[id]);
  return pickValues(
    entry.changes,
    Object.keys(entry.changes).filter((id) => !hasLanded(id)),
  );
}

/** A list of `parts` is written item by item, so an earlier try may have delivered only some. */
function baseFor(attempt: Attempt, { values }: RemoteRecord): Changes {
  const { collection, entry } = attempt;
  const base = baseBeneathDiscards(attempt, values);
  const begun = Object.keys(base).filter(
    (id) => fieldById(collection, id)?.parts && isPartWay(base[id], entry.changes[id], values[id]),
  );
  return { ...base, ...pickValues(values, begun) };
}

/** Reads the record after a write, and gives the fields that the platform left as they were. */
async function readBack(attempt: Attempt, before: RemoteRecord, sent: Changes): Promise<string[]> {
  const unmoved = (stored: RemoteRecord | null): string[] =>
    Object.keys(sent).filter(
      (id) =>
        stored !== null &&
        sameValue(stored.values[id], before.values[id]) &&
        !isRespelling(sent[id], stored.values[id]),
    );
  let stored = await reread(attempt, sent);
  if (unmoved(stored).length > 0) {
    await letWritesSettle(attempt);
    stored = await reread(attempt, sent);
  }
  if (stored) rebaseLaterEntries(attempt.context.store, attempt.entry, sent, stored);
  return unmoved(stored);
}

export async function sendUpdate(attempt: Attempt): Promise<void> {
  const { context, collection, entry } = attempt;
  const { store, connector, clock } = context;
  const current = await reread(attempt);
  if (!current) return reject(attempt, 'The record was deleted, or you can no longer see it.');
  const { send, conflicts } = mergeFields(
    baseFor(attempt, current),
    stillToSend(attempt, current),
    current.values,
  );
  if (entry.state === 'unknown') rebaseLaterEntries(store, entry, entry.changes, current);
  if (Object.keys(send).length === 0) return void moveEntry(store, entry, finished(clock.now()));
  const reason = await reasonNotToSend(attempt, send);
  if (reason) return reject(attempt, reason);
  if (conflicts.length > 0) {
    const error = `Someone else also changed ${labelsOf(attempt, conflicts)}.`;
    const theirs = pickValues(current.values, conflicts);
    return void moveEntry(store, entry, { state: 'conflict', error, theirs });
  }
  const result = await write(attempt, {}, () =>
    connector.update(collection, current, send, entry.acceptedOffer),
  );
  if (!result) return;

  const ignored = await readBack(attempt, current, send).catch((error: unknown) => {
    // The platform accepted it, so a failed check is no reason to send it again.
    const expected = { ...current, values: applyChanges(current.values, send) };
    storeRemote(store, collection, [expected], clock.now());
    moveEntry(store, result.sent, finished(clock.now()));
    throw error;
  });
  // Some platforms answer 200 to a change that they do not carry out.
  const error = `The platform accepted this, but did not change ${labelsOf(attempt, ignored)}.`;
  const outcome = ignored.length ? ({ state: 'rejected', error } as const) : finished(clock.now());
  moveEntry(store, result.sent, outcome);
}

export async function sendDelete(attempt: Attempt): Promise<void> {
  const { context, collection, entry } = attempt;
  const { store, connector, clock } = context;
  const current = await reread(attempt);
  if (!current) return void moveEntry(store, entry, finished(clock.now()));
  const base = baseBeneathDiscards(attempt, current.values);
  const changed = changesBetween(collection, base, current.values)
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
