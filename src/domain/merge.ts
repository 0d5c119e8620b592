import type { Collection } from './collections.ts';
import {
  refsOf,
  sameValue,
  type Changes,
  type MaybeValue,
  type Value,
  type Values,
} from './values.ts';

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

/** The stored list differs from `base` only by additions and removals that `mine` also makes. */
export function isPartWay(base: MaybeValue, mine: MaybeValue, stored: MaybeValue): boolean {
  const has = (value: MaybeValue, id: string): boolean =>
    refsOf(value).some((ref) => ref.id === id);
  return [base, stored]
    .flatMap(refsOf)
    .every(({ id }) => has(stored, id) === has(base, id) || has(stored, id) === has(mine, id));
}

/** A platform may store text in its own spelling, such as a phone number without spaces. */
export function isRespelling(mine: MaybeValue, stored: MaybeValue): boolean {
  if (typeof mine !== 'string' || typeof stored !== 'string' || mine === stored) return false;
  const bare = (text: string): string =>
    text
      .normalize()
      .replace(/<[^<>]*>|[^\p{L}\p{N}]/gu, '')
      .toLowerCase();
  return bare(mine) === bare(stored);
}

/** The differences that a person would care about. */
export function changesBetween(
  collection: Collection,
  before: Changes,
  after: Changes,
): FieldChange[] {
  return collection.fields
    .filter(({ system, hidden, formula }) => !system && !hidden && !formula)
    .filter(({ id }) => !sameValue(before[id], after[id]))
    .map(({ id }) => ({ fieldId: id, before: before[id] ?? null, after: after[id] ?? null }));
}
