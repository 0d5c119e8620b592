import { fieldById } from '../../domain/collections.ts';
import { baseAfterTry, mergeFields, type Merge } from '../../domain/merge.ts';
import type { Entry } from '../../domain/outbox.ts';
import { isCutShort, isPartOfList } from '../../domain/partial-writes.ts';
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
import {
  isLasting,
  letWritesSettle,
  reasonNotToSend,
  reject,
  write,
  type Attempt,
} from './attempt.ts';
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

  const stored = await readBack(attempt, current, send).catch((error: unknown) => {
    if (isLasting(error)) {
      // The edit itself may have ended my access, so the platform's "yes" is all there will be.
      const expected = { ...current, values: applyChanges(current.values, send) };
      storeRemote(store, collection, [expected], clock.now());
    }
    // Otherwise the next try begins by reading the record, and sends only what it lacks.
    moveEntry(store, result.sent, isLasting(error) ? finished(clock.now()) : { state: 'unknown' });
    throw error;
  });
  // Some platforms answer 200 to a change that they do not carry out, or not all of.
  const left = notStored(attempt, current, send, stored);
  const values = stored?.values ?? {};
  const cut = left.filter((id) => isCutShort(fieldById(collection, id), send[id], values[id]));
  const isPartial = (id: string): boolean =>
    cut.includes(id) || !sameValue(values[id], current.values[id]);
  const fault = left.some(isPartial) ? 'kept only part of' : 'did not change';
  const error = `The platform accepted this, but ${fault} ${labelsOf(collection, left)}.`;
  // The shortened text is my own doing, and no conflict for the next try.
  const rest = { error, refused: left, base: { ...base, ...pickValues(values, cut) } };
  keepOnly({ ...attempt, entry: { ...result.sent, ...rest } }, left);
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

/** The fields of a write that the platform left as they were, or stored only in part. */
function notStored(
  { collection }: Attempt,
  before: RemoteRecord,
  sent: Changes,
  stored: RemoteRecord | null,
): string[] {
  if (!stored) return [];
  return Object.keys(sent).filter((id) => {
    const [field, old, now] = [fieldById(collection, id), before.values[id], stored.values[id]];
    if (isStoredAs(field, sent[id], now)) return false;
    return (
      sameValue(now, old) ||
      isCutShort(field, sent[id], now ?? '') ||
      isPartOfList(field, old, sent[id], now)
    );
  });
}

/** Reads the record after a write, and again if the write does not show yet. */
async function readBack(
  attempt: Attempt,
  before: RemoteRecord,
  sent: Changes,
): Promise<RemoteRecord | null> {
  const { context, collection, entry } = attempt;
  let stored = await reread(context, collection, entry.recordId, sent);
  if (notStored(attempt, before, sent, stored).length > 0) {
    await letWritesSettle(attempt);
    stored = await reread(context, collection, entry.recordId, sent);
  }
  const arrived = omitValues(sent, notStored(attempt, before, sent, stored));
  if (stored) rebaseLaterEntries(context.store, entry, arrived, stored);
  return stored;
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
