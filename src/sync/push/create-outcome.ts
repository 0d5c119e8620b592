import { fieldById, type Collection } from '../../domain/collections.ts';
import type { Entry } from '../../domain/outbox.ts';
import { applyChanges, pickValues, type Values } from '../../domain/values.ts';
import { finished } from '../outbox/entries.ts';

function laterFields(collection: Collection, entry: Entry): string[] {
  return Object.keys(entry.changes).filter((id) => fieldById(collection, id)?.setAfterCreate);
}

/** What the create request carries. */
export function createValues(collection: Collection, entry: Entry): Values {
  const withheld = pickValues({}, laterFields(collection, entry));
  const marker = collection.markerField ? { [collection.markerField]: entry.id } : {};
  return applyChanges({}, { ...entry.changes, ...withheld, ...marker });
}

/** A confirmed create is done, or goes on as an update of the fields that had to wait. */
export function createOutcome(collection: Collection, entry: Entry, now: number): Partial<Entry> {
  const later = laterFields(collection, entry);
  if (later.length === 0) return finished(now);
  const changes = pickValues(entry.changes, later);
  return { op: 'update', state: 'pending', changes, base: {}, error: null, candidates: null };
}
