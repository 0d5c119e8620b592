import { isRespelling } from '../../domain/merge.ts';
import type { Entry } from '../../domain/outbox.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import { pickValues, sameValue, type Changes } from '../../domain/values.ts';
import { openEntries, updateEntry } from '../../store/journal/outbox.ts';
import type { Store } from '../../store/store.ts';

/** A later edit that started from my spelling must not take the platform's for someone's change. */
export function rebaseLaterEntries(
  { journal }: Store,
  entry: Entry,
  sent: Changes,
  stored: RemoteRecord,
): void {
  for (const later of openEntries(journal, { ...entry, recordId: stored.id })) {
    const respelled = Object.keys(later.base).filter(
      (id) => sameValue(later.base[id], sent[id]) && isRespelling(sent[id], stored.values[id]),
    );
    if (later.id === entry.id || respelled.length === 0) continue;
    updateEntry(journal, later, {
      base: { ...later.base, ...pickValues(stored.values, respelled) },
    });
  }
}
