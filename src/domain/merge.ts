import type { Collection } from './collections.ts';
import { sameValue, type Changes, type Value, type Values } from './values.ts';

export interface Merge {
  /** My changes that the platform does not hold yet. */
  readonly send: Changes;
  /** Ids of the fields that we both changed, to different values. */
  readonly conflicts: readonly string[];
}

export interface FieldChange {
  readonly fieldId: string;
  readonly before: Value | null;
  readonly after: Value | null;
}

export function mergeFields(base: Changes, mine: Changes, theirs: Values): Merge {
  const differing = Object.entries(mine).filter(([id, value]) => !sameValue(value, theirs[id]));
  const conflicts = differing
    .map(([id]) => id)
    .filter((id) => id in base && !sameValue(base[id], theirs[id]));
  return { send: Object.fromEntries(differing), conflicts };
}

/** The differences that a person would care about. */
export function changesBetween(
  collection: Collection,
  before: Changes,
  after: Changes,
): FieldChange[] {
  return collection.fields
    .filter(({ id, system, hidden }) => !system && !hidden && !sameValue(before[id], after[id]))
    .map(({ id }) => ({ fieldId: id, before: before[id] ?? null, after: after[id] ?? null }));
}
