import { fieldById } from '../../domain/collections.ts';
import { baseAfterTry, mergeFields, type Merge } from '../../domain/merge.ts';
import type { Entry } from '../../domain/outbox.ts';
import { fieldsNamedIn, labelsOf } from '../../domain/refusals.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import { isStoredAs } from '../../domain/tidying.ts';
import {
  applyChanges,
  omitValues,
  pickValues,
  sameValue,
  type Changes,
} from '../../domain/values.ts';
import { entryById } from '../../store/journal/outbox.ts';
import { storeRemote } from '../../store/overlay.ts';
import { finished, moveEntry } from '../outbox/entries.ts';
import { letWritesSettle, reasonNotToSend, reject, write, type Attempt } from './attempt.ts';
import { baseBeneathDiscards } from './beneath-discards.ts';
import { rebaseLaterEntries } from './rebase.ts';
import { reread } from './reread.ts';

/** It begins by reading the record, which also settles what became of a lost reply. */
export async function sendUpdate(attempt: Attempt): Promise<void> {
  const { context, collection, entry } = attempt;
  const { store, connector, clock } = context;
  const current = await reread(context, collection, entry.recordId, entry.base);
  if (!current) return reject(attempt, 'The record was deleted, or you can no longer see it.');
  const { base, send, conflicts } = mergeWith(attempt, current);
  const fieldIds = Object.keys(send);
  rebaseLaterEntries(store, entry, omitValues(entry.changes, fieldIds), current);
  if (fieldIds.length === 0) return void moveEntry(store, entry, finished(clock.now()));
  const reason = await reasonNotToSend(attempt, pickValues(entry.changes, fieldIds));
  if (reason) return reject(attempt, reason);
  if (conflicts.length > 0) {
    const error = `Someone else also changed ${labelsOf(collection, conflicts)}.`;
    const theirs = pickValues(current.values, conflicts);
    return void moveEntry(store, entry, { state: 'conflict', error, theirs });
  }
  const tried = { base, tried: pickValues(entry.changes, fieldIds) };
  const result = await write(attempt, tried, () =>
    connector.update(collection, current, send, entry.acceptedOffer),
  );
  if (!result) return accountForRefusal(attempt);

  const ignored = await readBack(attempt, current, send).catch((error: unknown) => {
    // The platform accepted it, so a failed check is no reason to send it again.
    const expected = { ...current, values: applyChanges(current.values, send) };
    storeRemote(store, collection, [expected], clock.now());
    moveEntry(store, result.sent, finished(clock.now()));
    throw error;
  });
  // Some platforms answer 200 to a change that they do not carry out.
  const error = `The platform accepted this, but did not change ${labelsOf(collection, ignored)}.`;
  keepOnly({ ...attempt, entry: { ...result.sent, error, refused: ignored } }, ignored);
}

/** The merge, from a base that takes none of my own doings for someone else's. */
function mergeWith(attempt: Attempt, { values }: RemoteRecord): Merge & Pick<Entry, 'base'> {
  const { collection, entry } = attempt;
  const start = baseBeneathDiscards(attempt, values);
  const base = baseAfterTry(collection, start, entry.tried, values);
  const landed = Object.keys(entry.changes).filter((id) => {
    const mine = entry.changes[id];
    // A nearby number or time is the platform's rounding only if mine has been sent.
    const field = fieldById(collection, id);
    const mayBeMine =
      entry.sentAt !== null || (typeof mine === 'string' && field?.type !== 'datetime');
    // Where I changed only spacing or markup, a value like mine is as like the one I started from.
    return (
      mayBeMine && isStoredAs(field, mine, values[id]) && !isStoredAs(field, start[id], values[id])
    );
  });
  return { base, ...mergeFields(collection, base, omitValues(entry.changes, landed), values) };
}

/** Reads the record after a write, and gives the fields that the platform left as they were. */
async function readBack(attempt: Attempt, before: RemoteRecord, sent: Changes): Promise<string[]> {
  const { context, collection, entry } = attempt;
  const unmoved = (stored: RemoteRecord | null): string[] =>
    Object.keys(sent).filter(
      (id) =>
        stored !== null &&
        sameValue(stored.values[id], before.values[id]) &&
        !isStoredAs(fieldById(collection, id), sent[id], stored.values[id]),
    );
  let stored = await reread(context, collection, entry.recordId, sent);
  if (unmoved(stored).length > 0) {
    await letWritesSettle(attempt);
    stored = await reread(context, collection, entry.recordId, sent);
  }
  if (stored) rebaseLaterEntries(context.store, entry, omitValues(sent, unmoved(stored)), stored);
  return unmoved(stored);
}

/** An update can take several requests, so part of a refused one may have arrived. */
async function accountForRefusal(attempt: Attempt): Promise<void> {
  const { context, collection } = attempt;
  const entry = entryById(context.store.journal, attempt.entry.id);
  if (entry?.state !== 'rejected' || Object.keys(entry.changes).length < 2) return;
  const stored = await reread(context, collection, entry.recordId, entry.base);
  if (!stored) return;
  const left = Object.keys(mergeWith({ ...attempt, entry }, stored).send);
  rebaseLaterEntries(context.store, entry, omitValues(entry.changes, left), stored);
  const refused = fieldsNamedIn(collection, entry.error ?? '', left);
  keepOnly({ ...attempt, entry: { ...entry, refused } }, left);
}

/** Leaves the entry rejected with the fields that did not arrive, or done where there are none. */
function keepOnly({ context, collection, entry }: Attempt, left: readonly string[]): void {
  const { store, clock } = context;
  if (left.length === 0) return void moveEntry(store, entry, finished(clock.now()));
  const arrived = Object.keys(omitValues(entry.changes, left));
  const outcome = `${labelsOf(collection, arrived)} arrived, but ${labelsOf(collection, left)} did not.`;
  moveEntry(store, entry, {
    state: 'rejected',
    refused: entry.refused,
    error: arrived.length > 0 ? `${outcome} ${entry.error}` : entry.error,
    changes: omitValues(entry.changes, arrived),
    base: omitValues(entry.base, arrived),
    tried: omitValues(entry.tried, arrived),
  });
}
