import { MINUTE } from '../../domain/clock.ts';
import type { Collection } from '../../domain/collections.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import type { Attempt } from './attempt.ts';

/** Covers the time that requests take, and a Date header's whole seconds. */
const MARGIN_MS = MINUTE;

/** The earliest of the times that the platform itself keeps on a record. */
function createdAt({ fields }: Collection, { values }: RemoteRecord): number {
  const times = fields
    .filter(({ system, type }) => system && type === 'datetime')
    .map(({ id }) => values[id])
    .filter((value) => typeof value === 'string');
  return Math.min(...times.map((time) => Date.parse(time)));
}

/**
 * Records made since a create left, and edited after that. A lookup by name misses the create
 * if someone has renamed it, so it may be any of these.
 */
export async function madeAndEditedSince(attempt: Attempt): Promise<RemoteRecord[]> {
  const { context, collection, entry } = attempt;
  const { connector, clock } = context;
  if (!collection.incremental || entry.sentAt === null) return [];
  // The laptop's clock may be wrong, so only the time that has passed is taken from it.
  const { serverTime } = await connector.list(collection, { since: clock.now(), token: null });
  const since = (serverTime ?? clock.now()) - Math.abs(clock.now() - entry.sentAt) - MARGIN_MS;
  const found = new Map<string, RemoteRecord>();
  let token: string | null = null;
  do {
    const page = await connector.list(collection, { since, token });
    for (const row of page.rows.filter((row) => 'values' in row)) {
      const made = createdAt(collection, row);
      if (made >= since && (row.modifiedAt ?? made) > made) found.set(row.id, row);
    }
    token = page.next;
  } while (token !== null);
  return [...found.values()];
}
