import type { Collection } from '../../domain/collections.ts';
import type { Entry } from '../../domain/outbox.ts';
import { applyChanges, pickValues, type Changes, type Values } from '../../domain/values.ts';
import { finished } from '../outbox/entries.ts';

/** What the create request carries. */
export function createValues({ markerField }: Collection, entry: Entry): Values {
  return applyChanges({}, { ...entry.changes, ...(markerField && { [markerField]: entry.id }) });
}

/**
 * A create that the platform accepted is done, unless it may have ignored some fields. Then it goes
 * on as an update of those, which sends nothing if they stuck.
 */
export function createOutcome(collection: Collection, entry: Entry, now: number): Partial<Entry> {
  const later = collection.fields.filter(
    ({ id, setAfterCreate }) => setAfterCreate && id in entry.changes,
  );
  if (later.length === 0) return finished(now);
  const changes = pickValues(
    entry.changes,
    later.map(({ id }) => id),
  );
  const base: Changes = Object.fromEntries(
    later.map(({ id, options = [] }) => [id, options.slice(0, 1)]),
  );
  return { op: 'update', state: 'pending', changes, base, error: null, candidates: null };
}
