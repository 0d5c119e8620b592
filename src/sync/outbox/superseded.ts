import { fieldById } from '../../domain/collections.ts';
import { isSet } from '../../domain/merge.ts';
import type { Entry } from '../../domain/outbox.ts';
import { omitValues } from '../../domain/values.ts';
import { laterEntries } from '../../store/journal/outbox.ts';
import type { Store } from '../../store/store.ts';

/**
 * A discarded entry as it comes back. It takes its old place in the order, so a newer edit of mine
 * that has left meanwhile stands, and is nobody else's change.
 */
export function beneathNewerEdits(store: Store, entry: Entry): Pick<Entry, 'changes' | 'base'> {
  const { changes, base } = entry;
  const collection = store.catalog().find(entry.connectionId, entry.collectionId);
  const newer = laterEntries(store.journal, entry).filter(
    ({ op, state, discardedAt }) =>
      op === 'update' &&
      (state === 'done' || (discardedAt === null && ['sending', 'unknown'].includes(state))),
  );
  if (entry.op === 'delete') {
    const sent = newer.filter(({ state }) => state === 'done');
    return { changes, base: sent.reduce((seen, edit) => ({ ...seen, ...edit.changes }), base) };
  }
  const replaced = newer
    .flatMap((edit) => Object.keys(edit.changes))
    .filter((id) => entry.op === 'update' && !isSet(collection && fieldById(collection, id)));
  return { changes: omitValues(changes, replaced), base: omitValues(base, replaced) };
}
