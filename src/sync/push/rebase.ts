import { fieldById } from '../../domain/collections.ts';
import { wholeOf } from '../../domain/exclusion.ts';
import type { Entry } from '../../domain/outbox.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import { isStoredAs } from '../../domain/tidying.ts';
import { pickValues, sameValue, type Changes, type MaybeValue } from '../../domain/values.ts';
import { openEntries, updateEntry } from '../../store/journal/outbox.ts';
import type { Store } from '../../store/store.ts';

function caseless(value: MaybeValue): MaybeValue {
  return typeof value === 'string' ? value.toLowerCase() : value;
}

/**
 * A later edit that started from my spelling must not take the platform's for someone's change.
 * `arrived` is known to have landed, so even other capitals are the platform's doing.
 */
export function rebaseLaterEntries(
  store: Store,
  entry: Entry,
  arrived: Changes,
  stored: RemoteRecord,
): void {
  const collection = store.catalog().find(entry.connectionId, entry.collectionId);
  const isRespelled = (id: string): boolean =>
    !sameValue(arrived[id], stored.values[id]) &&
    isStoredAs(
      collection && fieldById(wholeOf(collection), id),
      caseless(arrived[id]),
      caseless(stored.values[id]),
    );
  for (const later of openEntries(store.journal, { ...entry, recordId: stored.id })) {
    const respelled = Object.keys(later.base).filter(
      (id) => id in arrived && sameValue(later.base[id], arrived[id]) && isRespelled(id),
    );
    if (later.id === entry.id || respelled.length === 0) continue;
    updateEntry(store.journal, later, {
      base: { ...later.base, ...pickValues(stored.values, respelled) },
    });
  }
}
