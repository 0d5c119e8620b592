import { fieldById, type Collection } from './collections.ts';
import { splitParts, type Field } from './fields.ts';
import { isStoredAs } from './tidying.ts';
import {
  isUnrecognised,
  refsOf,
  sameValue,
  type Changes,
  type MaybeValue,
  type Ref,
  type Value,
  type Values,
} from './values.ts';
import { isWithheld, standsFor } from './withheld.ts';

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

/** A list of options, people or links, whose members are added and removed one by one. */
export function isSet(field: Field | undefined): boolean {
  return field?.multiple === true && ['choice', 'person', 'link', 'file'].includes(field.type);
}

function memberTest(value: MaybeValue): (ref: Ref) => boolean {
  const ids = new Set(refsOf(value).map(({ id }) => id));
  return ({ id }) => ids.has(id);
}

/** Their list, with my additions and without my removals. */
export function mergeMembers(base: MaybeValue, mine: MaybeValue, theirs: MaybeValue): Value | null {
  const [inBase, inMine, inTheirs] = [memberTest(base), memberTest(mine), memberTest(theirs)];
  const merged = [
    ...refsOf(theirs).filter((ref) => inMine(ref) || !inBase(ref)),
    ...refsOf(mine).filter((ref) => !inBase(ref) && !inTheirs(ref)),
  ];
  return merged.length > 0 ? merged : null;
}

/** Whether we both changed what one key holds, differently. All `parts` but the last are the key. */
function clashOnKey(base: MaybeValue, mine: MaybeValue, theirs: MaybeValue): boolean {
  const keyOf = ({ id }: Ref): string => JSON.stringify(splitParts(id).slice(0, -1));
  return [mine, theirs].flatMap(refsOf).some((ref) => {
    const [before, a, b] = [base, mine, theirs].map((list) =>
      refsOf(list).filter((each) => keyOf(each) === keyOf(ref)),
    );
    return !sameValue(a, before) && !sameValue(b, before) && !sameValue(a, b);
  });
}

export function mergeFields(
  collection: Collection,
  base: Changes,
  mine: Changes,
  theirs: Values,
): Merge {
  const send: Record<string, Value | null> = {};
  const conflicts: string[] = [];
  for (const [id, value] of Object.entries(mine)) {
    const field = fieldById(collection, id);
    // The form may have shown my value from before the platform tidied it. Markup is compared
    // exactly, since formatting is someone's work too.
    const isUntouched =
      !(id in base) ||
      standsFor(base[id], theirs[id]) ||
      isStoredAs(field?.type === 'html' ? undefined : field, base[id], theirs[id]);
    const byMember =
      !isUntouched &&
      isSet(field) &&
      !isWithheld(base[id]) &&
      !isUnrecognised(theirs[id]) &&
      !(field?.parts && clashOnKey(base[id], value, theirs[id]));
    const wanted = byMember ? mergeMembers(base[id], value, theirs[id]) : value;
    if (sameValue(wanted, theirs[id])) continue;
    send[id] = wanted;
    if (!isUntouched && !byMember) conflicts.push(id);
  }
  return { send, conflicts };
}

/** The base, moved on by whatever the platform holds of an earlier try of the same entry. */
export function baseAfterTry(
  collection: Collection,
  base: Changes,
  tried: Changes,
  stored: Values,
): Changes {
  const moved = Object.keys(base).map((id): [string, Value | null] => {
    const [field, before] = [fieldById(collection, id), base[id] ?? null];
    if (!(id in tried)) return [id, before];
    if (!isSet(field) || isWithheld(before)) {
      return [id, isStoredAs(field, tried[id], stored[id]) ? (stored[id] ?? null) : before];
    }
    const [inBase, inTried] = [memberTest(before), memberTest(tried[id])];
    const inStored = memberTest(stored[id]);
    const kept = refsOf(before).filter((ref) => inTried(ref) || inStored(ref));
    return [id, [...kept, ...refsOf(tried[id]).filter((ref) => !inBase(ref) && inStored(ref))]];
  });
  return Object.fromEntries(moved);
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
