import type { RemoteRecord } from '../../domain/remote.ts';
import { refreshOverlay, removeRemote, storeRemote } from '../../store/overlay.ts';
import { adoptRemoteId, moveEntry } from '../outbox/entries.ts';
import { rereadActedOn } from './acted-on.ts';
import { reasonNotToSend, reject, write, type Attempt } from './attempt.ts';
import { createOutcome, createValues } from './create-outcome.ts';
import { fateOf, findTwins, noteWhetherMarkerStuck } from './lost-reply.ts';
import { rebaseLaterEntries } from './rebase.ts';

const ASK =
  'The reply was lost and Satchel cannot tell whether this arrived. Check on the platform.';

export async function sendCreate(attempt: Attempt): Promise<void> {
  if (attempt.entry.state === 'pending') return sendNew(attempt);
  const { store } = attempt.context;
  const fate = await fateOf(attempt);
  if (fate.kind === 'arrived') {
    confirm(attempt, fate.record);
    rebaseLaterEntries(store, attempt.entry, attempt.entry.changes, fate.record);
    return rereadActedOn(attempt);
  }
  if (fate.kind === 'unsure') {
    const candidates = fate.candidates.map(({ id, values }) => ({ id, values }));
    moveEntry(store, attempt.entry, { candidates, error: ASK });
    return rereadActedOn(attempt);
  }
  const entry = moveEntry(store, attempt.entry, { state: 'pending' });
  if (entry) await sendNew({ ...attempt, entry });
}

async function sendNew(attempt: Attempt): Promise<void> {
  const { context, collection, entry } = attempt;
  const reason = await reasonNotToSend(attempt, entry.changes);
  if (reason) return reject(attempt, reason);
  const values = createValues(collection, entry);
  const twins = await findTwins(attempt);
  const result = await write(attempt, { twins }, () =>
    context.connector.create(collection, values),
  );
  if (!result) return;
  // On disk before anything else can fail: from here on it is never sent again.
  confirm(attempt, { id: result.reply, values });

  await rereadActedOn(attempt);
  const created = await context.connector.read(collection, result.reply);
  // Some actions leave no history.
  if (!created && collection.historyOf) removeRemote(context.store, collection, [result.reply]);
  if (!created) return;
  noteWhetherMarkerStuck(attempt, created);
  rebaseLaterEntries(context.store, entry, values, created);
  storeRemote(context.store, collection, [created], null);
}

function confirm({ context, collection, entry }: Attempt, record: RemoteRecord): void {
  const outcome = createOutcome(collection, entry, context.clock.now());
  const touched = adoptRemoteId(context.store, entry, record.id, outcome);
  storeRemote(context.store, collection, [record], null);
  refreshOverlay(context.store, touched);
}
