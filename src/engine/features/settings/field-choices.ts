import type { Collection } from '../../../domain/collections.ts';
import { isMirrored } from '../../../domain/connections.ts';
import { looksSensitive } from '../../../domain/sensitive-fields.ts';
import type { FieldLists } from '../../../domain/settings/declaration.ts';
import { isPinned } from '../../../domain/settings/excluded-fields.ts';
import { whyNeededIn } from '../../../domain/settings/needed-fields.ts';
import { EXCLUDED_FIELDS } from '../../../domain/settings/registry.ts';
import { lockedError, resolve } from '../../../domain/settings/resolve.ts';
import type { JournalDb } from '../../../store/journal/tables.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { connectionAt } from '../../runtime/lookups.ts';
import {
  checkedLists,
  excludingAt,
  excludingIn,
  typedName,
  unmatchedLists,
  type Excluding,
} from './excluded-fields.ts';
import { systemLayers } from './layers.ts';

export interface FieldChoice {
  readonly collectionId: string;
  readonly collectionName: string;
  readonly collectionTitle: string;
  readonly id: string;
  /** What to type for it on the command line. */
  readonly name: string;
  readonly label: string;
  readonly isExcluded: boolean;
  /** It looks sensitive, and can be left out. */
  readonly isSuggested: boolean;
  /** Why it cannot be left out. */
  readonly whyNeeded: string | null;
}

export interface FieldChoices {
  readonly fields: readonly FieldChoice[];
  /** What the setting names besides, to be saved with any new choice. */
  readonly unmatched: FieldLists;
  readonly locked: boolean;
}

function choicesIn(
  excluding: Excluding,
  locked: boolean,
  isKept: (collection: Collection) => boolean = () => true,
): FieldChoices {
  const fields = excluding.collections.flatMap((collection) => {
    const whyNeededOf = whyNeededIn(collection);
    // Those of a linked record are left out with the record's own field.
    const linked = collection.logForm?.fields.filter((each) => each.linked).map(({ id }) => id);
    return collection.fields.flatMap((field): FieldChoice[] => {
      const isExcluded = isPinned(excluding.pins, collection, field);
      if (!isExcluded && (field.system || linked?.includes(field.id))) return [];
      const whyNeeded = isExcluded ? null : whyNeededOf(field);
      const { id: collectionId, name: collectionName, title: collectionTitle } = collection;
      const isSuggested = !whyNeeded && isKept(collection) && looksSensitive(field);
      const own = { id: field.id, name: typedName(collection, field), label: field.label };
      const owner = { collectionId, collectionName, collectionTitle };
      return [{ ...owner, ...own, isExcluded, isSuggested, whyNeeded }];
    });
  });
  return { fields, unmatched: unmatchedLists(excluding), locked };
}

export function systemValue(
  journal: JournalDb,
  platform: string,
): { value: FieldLists; locked: boolean } {
  const { value, locked } = resolve(EXCLUDED_FIELDS, systemLayers(journal, platform));
  return { value: value as FieldLists, locked };
}

export function fieldChoicesAt(context: ReadContext, connectionId: string): FieldChoices {
  const connection = connectionAt(context, connectionId);
  const { locked } = systemValue(context.store.journal, connection.platform);
  return choicesIn(excludingAt(context, connectionId), locked, (collection) =>
    isMirrored(connection, collection),
  );
}

/** For a connection that is still to be made, where only the system file has had a say. */
export function firstFieldChoices(
  journal: JournalDb,
  platform: string,
  collections: readonly Collection[],
): FieldChoices {
  const { value, locked } = systemValue(journal, platform);
  return choicesIn(excludingIn(collections, value), locked);
}

export function checkedFirstChoice(
  journal: JournalDb,
  platform: string,
  collections: readonly Collection[],
  given: FieldLists,
): FieldLists {
  const { value, locked } = systemValue(journal, platform);
  if (locked) throw lockedError(EXCLUDED_FIELDS);
  return checkedLists(excludingIn(collections, value), given);
}
