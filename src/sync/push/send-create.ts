import { isDeepStrictEqual } from 'node:util';
import { holdsAll } from '../../domain/tidying.ts';
import type { Values } from '../../domain/values.ts';
import { entryById, openEntries } from '../../store/journal/outbox.ts';
import { removeRemote, showArrived, storeRemote } from '../../store/overlay.ts';
import { unlessForbidden } from '../context.ts';
import { moveEntry } from '../outbox/entries.ts';
import { rereadActedOn } from './acted-on.ts';
import { write, type Attempt } from './attempt.ts';
import type { Creation } from './creation.ts';
import { lookFirst } from './look-first.ts';
import { fateOf, noteWhetherMarkerStuck, type Fate } from './lost-reply.ts';
import { oncePerPush } from './push-memory.ts';
import { rebaseLaterEntries } from './rebase.ts';

/** This many creates with the same fields, all stored as sent, let the rest wait for the pull. */
const TRUSTED_AFTER = 10;

const TWIN =
  'One just like this is on the platform already, perhaps sent from a copy of this profile. Is it the same one?';

/** Makes the entry's record, or finds out what became of an earlier try. */
export async function sendCreate<A extends Attempt>(
  attempt: A,
  creation: Creation<A>,
): Promise<void> {
  if (attempt.entry.state === 'pending') return sendNew(attempt, creation);
  const fate = await fateOf(attempt, creation);
  if (fate.kind !== 'absent') return settle(attempt, creation, fate, creation.question);
  const entry = moveEntry(attempt.context.store, attempt.entry, { state: 'pending' });
  if (entry) await sendNew({ ...attempt, entry }, creation);
}

/** A logged activity can become a record of another collection, and is then looked for there. */
function destination({ collection, entry }: Attempt): { readonly deliveredTo: string | null } {
  return { deliveredTo: collection.id === entry.collectionId ? null : collection.id };
}

/** Links the entry to the record that it became, or asks the user. */
async function settle<A extends Attempt>(
  attempt: A,
  creation: Creation<A>,
  fate: Exclude<Fate, { readonly kind: 'absent' }>,
  question: string,
): Promise<void> {
  const { context, collection, entry } = attempt;
  const { store } = context;
  if (fate.kind === 'unsure') {
    const { proof } = creation;
    // These are the user's own work for certain, so they can be opened at once.
    if (proof) for (const record of fate.candidates) showArrived(store, collection, record, []);
    const candidates = fate.candidates.map(({ id, values }) => ({
      id,
      values: proof?.asEntered(attempt, values) ?? values,
    }));
    const error = proof && candidates.length > 0 ? proof.question : question;
    moveEntry(store, entry, { state: 'unknown', candidates, error, ...destination(attempt) });
  } else {
    // A draft that was edited during the look gets another turn, and is found again then.
    const { changes } = entryById(store.journal, entry.id) ?? entry;
    if (!isDeepStrictEqual(changes, entry.changes)) return;
    creation.confirm(attempt, fate.record);
    rebaseLaterEntries(store, entry, entry.changes, fate.record);
    context.changed('records');
  }
  await rereadActedOn(attempt);
}

async function sendNew<A extends Attempt>(attempt: A, creation: Creation<A>): Promise<void> {
  const sighting = await lookFirst(attempt, creation);
  if (sighting.kind !== 'absent') return settle(attempt, creation, sighting, TWIN);
  const values = await creation.prepare(attempt);
  if (!values) return;
  const awaitsReadBack = creation.oweIgnored !== undefined;
  const patch = { twins: sighting.twins, awaitsReadBack, ...destination(attempt) };
  const result = await write(attempt, patch, () => creation.request(attempt, values));
  if (!result) return;
  // On disk before anything else can fail: from here on it is never sent again.
  creation.confirm(attempt, { id: result.reply, values });

  await rereadActedOn(attempt);
  await readBack(attempt, creation, result.reply, values);
}

/** Learns how the platform stored the new record. */
async function readBack<A extends Attempt>(
  attempt: A,
  creation: Creation<A>,
  id: string,
  values: Values,
): Promise<void> {
  const { context, collection, entry } = attempt;
  const faithful = oncePerPush(
    context,
    ['faithful', collection.id, ...Object.keys(values).sort()],
    () => ({ count: 0 }),
  );
  // Where rows are listed thin, the next pull reads it anyway, and `checkPulledCreates` follows.
  const isLeftToPull =
    collection.recheckStubs === true &&
    faithful.count >= TRUSTED_AFTER &&
    openEntries(context.store.journal, { ...entry, recordId: id }).length === 0;
  if (isLeftToPull) return context.changed('records');
  const created = await unlessForbidden(context.connector.read(collection, id), undefined);
  // Some actions leave no history.
  if (created === null && collection.historyOf) {
    removeRemote(context.store, collection, [id]);
  }
  if (!created) return;
  faithful.count += holdsAll(collection, created.values, values) ? 1 : -Infinity;
  noteWhetherMarkerStuck(attempt, created);
  rebaseLaterEntries(context.store, entry, values, created);
  storeRemote(context.store, collection, [created], null);
  creation.oweIgnored?.(attempt, created);
  context.changed('records');
}
