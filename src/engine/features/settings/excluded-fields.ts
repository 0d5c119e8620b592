import { isDeepStrictEqual } from 'node:util';
import { collectionNamed, isCalled } from '../../../domain/collection-names.ts';
import { fieldById, type Collection } from '../../../domain/collections.ts';
import { invalidInput } from '../../../domain/errors.ts';
import { wholeOf } from '../../../domain/exclusion.ts';
import type { Field } from '../../../domain/fields.ts';
import { findByName } from '../../../domain/names.ts';
import { namedFields } from '../../../domain/packs/described.ts';
import type { FieldLists } from '../../../domain/settings/declaration.ts';
import {
  isPinned,
  joinLists,
  matchFields,
  type Matches,
  type Pin,
} from '../../../domain/settings/excluded-fields.ts';
import { neededMessage, whyNeededIn } from '../../../domain/settings/needed-fields.ts';
import { eraseIfOwed } from '../../../store/erase.ts';
import { listConnections, savedSchema } from '../../../store/journal/connections.ts';
import { exclusionsOf } from '../../../store/journal/exclusions.ts';
import { storeSchema, type Store } from '../../../store/store.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { settingsOf } from './layers.ts';

/** A connection's collections with nothing excluded, and how the setting fits them. */
export interface Excluding extends Matches {
  readonly collections: readonly Collection[];
}

export function excludingIn(
  collections: readonly Collection[],
  wanted: FieldLists,
  earlier: readonly Pin[] = [],
): Excluding {
  // A history follows the collection whose versions it holds.
  const own = collections.filter(({ historyOf }) => !historyOf).map(wholeOf);
  return { collections: own, ...matchFields(own, wanted, earlier) };
}

export function excludingAt(
  { store }: Pick<ReadContext, 'store'>,
  connectionId: string,
  wanted: FieldLists = settingsOf({ store }, connectionId).excludedFields,
): Excluding {
  const { pins } = exclusionsOf(store.journal, connectionId);
  return excludingIn(store.catalog().of(connectionId), wanted, pins);
}

/** What to type for a field: its name, unless another has that too or a comma would split it. */
export function typedName({ fields }: Collection, { id, name }: Field): string {
  const namesakes = fields.filter((each) => each.name === name);
  return namesakes.length === 1 && !name.includes(',') ? name : id;
}

/** The names in the setting that exclude nothing just now. They may yet turn up. */
export function unmatchedLists({ collections, pins, unmatched }: Excluding): FieldLists {
  const lists = unmatched.map(({ given }) => {
    const [owner, name] = given;
    const lastKnown = pins.find((pin) => isDeepStrictEqual(pin.given, given))?.name;
    const collection = collections.find((each) => isCalled(each, owner));
    return { [collection?.name ?? owner]: [lastKnown ?? name] };
  });
  return joinLists(...lists);
}

/** The setting in the names that collections and fields have now. */
export function namedLists(excluding: Excluding): FieldLists {
  const lists = excluding.collections.map((collection) => ({
    [collection.name]: collection.fields
      .filter((field) => isPinned(excluding.pins, collection, field))
      .map((field) => typedName(collection, field)),
  }));
  return joinLists(...lists, unmatchedLists(excluding));
}

function checkedField({ pins }: Excluding, collection: Collection, name: string): string {
  const captioned = (id: string): string | undefined => fieldById(collection, id)?.label;
  const field = findByName(namedFields(collection), name, {
    kind: `field of ${collection.title}`,
    namesOf: ({ id, name: own, label }) => [id, own, label, captioned(id)],
  });
  const reason = !isPinned(pins, collection, field) && whyNeededIn(collection)(field);
  if (reason) throw invalidInput(neededMessage(collection, field, reason));
  return field.id;
}

/** Gives ids, which outlast a rename. Of two names for one collection, the later counts. */
export function checkedLists(excluding: Excluding, given: FieldLists): FieldLists {
  const waiting = new Map(Object.entries(unmatchedLists(excluding)));
  const lists = Object.entries(given).map(([owner, typed]) => {
    const names = typed.map((name) => name.trim());
    // A file may name what this connection lacks, and a caller may send that back.
    const isWaiting = (name: string): boolean => waiting.get(owner)?.includes(name) === true;
    const isForeign =
      waiting.has(owner) && excluding.collections.every(({ name }) => name !== owner);
    if (isForeign && names.every(isWaiting)) return [owner, names] as const;
    const collection = collectionNamed(excluding.collections, owner);
    const stillWaiting = waiting.get(collection.name) ?? [];
    const ids = names.map((name) =>
      stillWaiting.includes(name) ? name : checkedField(excluding, collection, name),
    );
    return [collection.id, ids] as const;
  });
  return joinLists(Object.fromEntries(lists));
}

/** Refuses a mapping that would need a field which is left out. */
export function checkStillExcludable(
  context: Pick<ReadContext, 'store'>,
  connectionId: string,
  next: readonly Collection[],
): void {
  const { collections, pins } = excludingAt(context, connectionId);
  for (const { collectionId, fieldId } of pins) {
    const [before, after] = [collections, next].map((all) => {
      const collection = all.find(({ id }) => id === collectionId);
      const field = collection && fieldById(collection, fieldId);
      const reason = field && whyNeededIn(collection)(field);
      return reason && `${field.label} of ${collection.title}`;
    });
    if (after && !before) {
      throw invalidInput(
        `These settings need ${after}, which is not kept on this computer. Choose another field, or let it back in first.`,
      );
    }
  }
}

/** Brings each mirror in line with the setting, at whichever level it changed. It needs no network. */
export function followExcludedFields(store: Store): void {
  for (const { id } of listConnections(store.journal)) {
    const wanted = settingsOf({ store }, id).excludedFields;
    const isCurrent = isDeepStrictEqual(wanted, exclusionsOf(store.journal, id).wanted);
    const described = !isCurrent && savedSchema(store.journal, id);
    if (described) storeSchema(store, id, described, wanted);
    else eraseIfOwed(store, id);
  }
}
