import { fieldById, type Collection } from './collections.ts';
import { changesBetween, type FieldChange } from './merge.ts';
import { refsOf, type Changes, type Values } from './values.ts';

/** Ids of the records that creating `values` in this collection acts on. */
export function actedOn(collection: Collection, values: Changes): string[] {
  return [collection.actsOn, collection.logForm?.completes]
    .flatMap((fieldId) => (fieldId ? refsOf(values[fieldId]) : []))
    .map(({ id }) => id);
}

/**
 * What each of a record's versions changed, oldest first. A version may hold every field or only
 * the changed ones, so a field that it does not mention keeps its value. The first is the baseline.
 */
export function changesByVersion(
  collection: Collection,
  history: Collection,
  versions: readonly Values[],
): FieldChange[][] {
  let state: Changes | null = null;
  return versions.map((version) => {
    const before = state;
    const cleared = refsOf(version[history.event?.cleared ?? '']).map(({ id }) => id);
    const mentioned = [...Object.keys(version), ...cleared].filter((id) =>
      fieldById(collection, id),
    );
    state = { ...before, ...Object.fromEntries(mentioned.map((id) => [id, version[id] ?? null])) };
    return before ? changesBetween(collection, before, state) : [];
  });
}
