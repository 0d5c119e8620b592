import { removeRemote, storeRemote } from '../../store/overlay.ts';
import { unlessForbidden } from '../context.ts';
import { moveEntry } from '../outbox/entries.ts';
import { rereadActedOn } from './acted-on.ts';
import { write, type Attempt } from './attempt.ts';
import type { Creation } from './creation.ts';
import { fateOf, findTwins, noteWhetherMarkerStuck } from './lost-reply.ts';
import { rebaseLaterEntries } from './rebase.ts';

/** Makes the entry's record, or finds out what became of an earlier try. */
export async function sendCreate<A extends Attempt>(
  attempt: A,
  creation: Creation<A>,
): Promise<void> {
  if (attempt.entry.state === 'pending') return sendNew(attempt, creation);
  const { store } = attempt.context;
  const fate = await fateOf(attempt, creation);
  switch (fate.kind) {
    case 'arrived':
      creation.confirm(attempt, fate.record);
      rebaseLaterEntries(store, attempt.entry, attempt.entry.changes, fate.record);
      return rereadActedOn(attempt);
    case 'unsure': {
      const candidates = fate.candidates.map(({ id, values }) => ({ id, values }));
      moveEntry(store, attempt.entry, { candidates, error: creation.question });
      return rereadActedOn(attempt);
    }
    case 'absent': {
      const entry = moveEntry(store, attempt.entry, { state: 'pending' });
      if (entry) await sendNew({ ...attempt, entry }, creation);
    }
  }
}

async function sendNew<A extends Attempt>(attempt: A, creation: Creation<A>): Promise<void> {
  const { context, collection, entry } = attempt;
  const values = await creation.prepare(attempt);
  if (!values) return;
  const twins = await findTwins(attempt);
  const result = await write(attempt, { twins }, () => creation.request(attempt, values));
  if (!result) return;
  // On disk before anything else can fail: from here on it is never sent again.
  creation.confirm(attempt, { id: result.reply, values });

  await rereadActedOn(attempt);
  const created = await unlessForbidden(
    context.connector.read(collection, result.reply),
    undefined,
  );
  // Some actions leave no history.
  if (created === null && collection.historyOf) {
    removeRemote(context.store, collection, [result.reply]);
  }
  if (!created) return;
  noteWhetherMarkerStuck(attempt, created);
  rebaseLaterEntries(context.store, entry, values, created);
  storeRemote(context.store, collection, [created], null);
  context.changed('records');
}
