import { MINUTE } from '../../domain/clock.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import { pullStateOf } from '../../store/mirror/pull-states.ts';
import { recordById } from '../../store/mirror/records.ts';
import type { Attempt } from './attempt.ts';

/** A row can become visible some time after the moment it is stamped with. */
const OVERLAP_MS = 5 * MINUTE;

/** What a push may spend on a listing where the platform has no search. */
export const LISTING_BUDGET = 40;

/**
 * The collection's records that the mirror does not have yet. Null where finding them would take
 * more than `budget` requests, or the listing is closed.
 */
export async function unpulledRecords(
  { context: { store, connector }, collection }: Attempt,
  budget: number,
): Promise<RemoteRecord[] | null> {
  const { watermark } = pullStateOf(store.mirror, collection.key);
  const since = collection.incremental && watermark !== null ? watermark - OVERLAP_MS : null;
  const found = new Map<string, RemoteRecord | null>();
  let left = budget;
  let token: string | null = null;
  do {
    const page = await connector.list(collection, { since, token });
    const isLong =
      page.next !== null &&
      page.rows.length > 0 &&
      token === null &&
      (page.total ?? 0) > budget * page.rows.length;
    if (page.access === 'refused' || isLong || --left < 0) return null;
    for (const row of page.rows) {
      if (found.has(row.id) || recordById(store.mirror, store.catalog(), collection.key, row.id))
        continue;
      if ('fingerprint' in row && --left < 0) return null;
      found.set(row.id, 'values' in row ? row : await connector.read(collection, row.id));
    }
    token = page.next;
  } while (token !== null);
  return [...found.values()].filter((record) => record !== null);
}
