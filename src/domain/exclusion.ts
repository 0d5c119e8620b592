import type { Collection, Dropped } from './collections.ts';
import type { Field } from './fields.ts';
import type { Entry } from './outbox.ts';
import { mapRefs, type Changes, type Value } from './values.ts';
import { withheld } from './withheld.ts';

// An excluded field is missing from its collection's `fields`, so nothing offers, shows or indexes
// it. Connectors and the push get the collection whole, so they read and write as if it were there.

export function wholeOf<C extends Collection>(collection: C): C {
  const { exclusion } = collection;
  return exclusion ? { ...collection, ...exclusion.whole, exclusion: undefined } : collection;
}

/** With those excluded fields back that unsent work has a value for. */
export function withFieldsBack<C extends Collection>(collection: C, ids: readonly string[]): C {
  if (!collection.exclusion) return collection;
  const { dropped, whole } = collection.exclusion;
  const isHere = ({ id }: Field): boolean => ids.includes(id) || !dropped.fieldIds.includes(id);
  const hasRequired = whole.fields.every((field) => !field.required || isHere(field));
  const { can } = hasRequired ? whole : collection;
  return { ...collection, fields: whole.fields.filter(isHere), can };
}

export function excludedFieldsOf({ exclusion }: Collection): Field[] {
  return exclusion?.whole.fields.filter(({ id }) => exclusion.dropped.fieldIds.includes(id)) ?? [];
}

/** Whether `after` drops anything that `before` kept. */
export function dropsMore(before: Dropped | undefined, after: Dropped | undefined): boolean {
  return (['fieldIds', 'unnamedCollections'] as const).some((part) =>
    after?.[part].some((id) => !before?.[part].includes(id)),
  );
}

export function excludedMessage(title: string, { label }: Field): string {
  return `${label} of ${title} is not kept on this computer. You can choose the fields to leave out in Settings.`;
}

function only<T extends Changes>(
  values: T,
  isKept: (id: string, value: Value | null) => boolean,
): T {
  return Object.fromEntries(Object.entries(values).filter((pair) => isKept(...pair))) as T;
}

/** What may be stored of these values. */
export function withoutDropped<T extends Changes>(dropped: Dropped | undefined, values: T): T {
  if (!dropped) return values;
  const { fieldIds, unnamedLinks, unnamedCollections } = dropped;
  const kept = only(values, (id) => !fieldIds.includes(id));
  if (unnamedCollections.length === 0) return kept;
  return mapRefs(kept, (ref, fieldId) =>
    unnamedLinks.includes(fieldId) || unnamedCollections.includes(ref.collection ?? '')
      ? { ...ref, label: undefined }
      : ref,
  );
}

/**
 * What may be stored of an outbox entry. Until it is sent it keeps what the user entered, and the
 * value which that replaces, without which someone else's edit would go unnoticed.
 */
export function entryWithoutDropped(dropped: Dropped | undefined, entry: Entry): Entry {
  if (!dropped) return entry;
  const strip = <T extends Changes>(values: T): T => withoutDropped(dropped, values);
  const isDropped = (id: string): boolean => dropped.fieldIds.includes(id);
  const candidates = entry.candidates?.map(({ id, values }) => ({ id, values: strip(values) }));
  const stripped = { ...entry, candidates: candidates ?? null, plan: strip(entry.plan) };
  if (entry.finishedAt !== null) {
    const { changes, base, theirs, tried, firstDraft } = entry;
    const values = { changes: strip(changes), base: strip(base), theirs: strip(theirs) };
    return {
      ...stripped,
      ...values,
      tried: strip(tried),
      firstDraft: firstDraft && strip(firstDraft),
    };
  }
  const replaced = only(entry.base, (id) => isDropped(id) && id in entry.changes);
  const standIns = Object.keys(entry.theirs)
    .filter(isDropped)
    .map((id) => [id, withheld(entry.theirs[id])] as const);
  return {
    ...stripped,
    base: { ...strip(entry.base), ...replaced },
    theirs: { ...strip(entry.theirs), ...Object.fromEntries(standIns) },
  };
}
