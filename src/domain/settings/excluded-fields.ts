import { isCalled } from '../collection-names.ts';
import type { Collection } from '../collections.ts';
import type { Field } from '../fields.ts';
import { fold } from '../fold.ts';
import { namedFields } from '../packs/described.ts';
import type { FieldLists } from './declaration.ts';
import { neededMessage, whyNeededIn } from './needed-fields.ts';

/** Ties two names in the setting to the field that they were found to mean, which outlasts a rename. */
export interface Pin {
  readonly given: readonly [collection: string, field: string];
  readonly collectionId: string;
  readonly fieldId: string;
  /** The field's last known name. One that is made anew under it stays out too. */
  readonly name: string;
}

export interface Matches {
  readonly pins: readonly Pin[];
  /** The names that exclude nothing just now, and why. */
  readonly unmatched: readonly { readonly given: Pin['given']; readonly problem: string }[];
}

function isFieldCalled({ id, name, label }: Field, given: string): boolean {
  return [id, name, label].some((each) => fold(each).trim() === fold(given).trim());
}

/** Under the platform's own labels, and under a pack's captions. */
function fieldsMeant(collection: Collection, given: string, pins: readonly Pin[]): Field[] {
  const own = pins.filter(({ collectionId }) => collectionId === collection.id);
  const gone = own.filter(({ fieldId }) => collection.fields.every(({ id }) => id !== fieldId));
  const ids = [...collection.fields, ...namedFields(collection)]
    .filter((field) => isFieldCalled(field, given) || gone.some(({ name }) => name === field.name))
    .map(({ id }) => id)
    .concat(own.map(({ fieldId }) => fieldId));
  return collection.fields.filter(({ id }) => ids.includes(id));
}

export function isPinned(pins: readonly Pin[], collection: Collection, field: Field): boolean {
  return pins.some((pin) => pin.collectionId === collection.id && pin.fieldId === field.id);
}

/**
 * Finds the fields that the setting names, in collections with nothing excluded. A name that fits
 * two means both. A field that is out already stays out, even if Satchel has since found a use for it.
 */
export function matchFields(
  collections: readonly Collection[],
  wanted: FieldLists,
  earlier: readonly Pin[],
): Matches {
  const pins: Pin[] = [];
  const unmatched: Matches['unmatched'][number][] = [];
  const pairs = Object.entries(wanted).flatMap(([owner, names]) =>
    names.map((name) => [owner, name] as const),
  );
  for (const given of pairs) {
    const [owner, name] = given;
    const ofOwner = earlier.filter((pin) => pin.given[0] === owner);
    const before = ofOwner.filter((pin) => pin.given[1] === name);
    const owners = collections.filter(
      (each) => isCalled(each, owner) || ofOwner.some((pin) => pin.collectionId === each.id),
    );
    const found: Pin[] = [];
    let problem = owners[0]
      ? `${owners[0].title} has no field called "${before[0]?.name ?? name}".`
      : `There is no collection called "${owner}".`;
    for (const collection of owners) {
      for (const field of fieldsMeant(collection, name, before)) {
        const reason = !isPinned(earlier, collection, field) && whyNeededIn(collection)(field);
        if (reason) problem = neededMessage(collection, field, reason);
        else
          found.push({ given, collectionId: collection.id, fieldId: field.id, name: field.name });
      }
    }
    if (found.length === 0) unmatched.push({ given, problem });
    // A field that is gone may only be hidden, and come back under another name.
    pins.push(...(found.length > 0 ? found : before));
  }
  return { pins, unmatched };
}

export function joinLists(...all: readonly FieldLists[]): FieldLists {
  const joined = new Map<string, readonly string[]>();
  for (const [owner, names] of all.flatMap((lists) => Object.entries(lists)))
    joined.set(owner, [...new Set([...(joined.get(owner) ?? []), ...names])]);
  return Object.fromEntries([...joined].filter(([, names]) => names.length > 0));
}
