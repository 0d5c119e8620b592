import { fieldById, type Collection } from '../../domain/collections.ts';
import type { Entry } from '../../domain/outbox.ts';
import { isCutShort, isPartOfList } from '../../domain/partial-writes.ts';
import { isStoredAs } from '../../domain/tidying.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import {
  applyChanges,
  pickValues,
  sameValue,
  type Changes,
  type Values,
} from '../../domain/values.ts';
import { finished } from '../outbox/entries.ts';

/** What the create request carries. */
export function createValues({ markerField }: Collection, entry: Entry): Values {
  return applyChanges({}, { ...entry.changes, ...(markerField && { [markerField]: entry.id }) });
}

/** Ids of the texts in `sent` that the record lacks, or holds only the beginning of. */
export function missingTexts(
  collection: Collection,
  sent: Changes,
  record: RemoteRecord,
): string[] {
  return checkable(collection, sent, record).filter((id) => {
    const field = fieldById(collection, id);
    const isText = typeof sent[id] === 'string' && !isStoredAs(field, sent[id], null);
    return isText && (!(id in record.values) || isCutShort(field, sent[id], record.values[id]));
  });
}

/** Ids of the lists in `sent` that the record lacks a member of. */
export function shortLists(collection: Collection, sent: Changes, record: RemoteRecord): string[] {
  return checkable(collection, sent, record).filter((id) =>
    isPartOfList(fieldById(collection, id), null, sent[id], record.values[id]),
  );
}

/** The user's own fields in `sent` that the record shows, and that an edit could put right. */
function checkable(collection: Collection, sent: Changes, record: RemoteRecord): string[] {
  if (!collection.can.update) return [];
  return Object.keys(sent).filter(
    (id) =>
      !fieldById(collection, id)?.system &&
      !record.unreported?.includes(id) &&
      id !== collection.markerField,
  );
}

/** A create goes on as an update of what is still owed. That sends nothing if it is all there. */
export function asUpdate(changes: Changes, base: Changes): Partial<Entry> {
  const fresh = { error: null, candidates: null, firstDraft: null, finishedAt: null };
  return { op: 'update', state: 'pending', changes, base, awaitsReadBack: false, ...fresh };
}

/** What becomes of a create that the platform holds as `record`. */
export function createOutcome(
  collection: Collection,
  { changes, firstDraft, redrafted }: Entry,
  record: RemoteRecord,
  now: number,
): Partial<Entry> {
  const first = firstDraft ?? changes;
  // A copy of this profile may have sent the draft as it was before these edits.
  const edited = [...new Set([...Object.keys({ ...first, ...changes }), ...redrafted])].filter(
    (id) =>
      collection.can.update &&
      (redrafted.includes(id) || !sameValue(first[id], changes[id])) &&
      !isStoredAs(fieldById(collection, id), changes[id], record.values[id]),
  );
  const setLater = collection.fields.filter(
    ({ id, setAfterCreate }) => setAfterCreate && id in changes,
  );
  const base: Changes = {
    // Ignored or cleared since? With my own value as the base it is a conflict, so the user says.
    ...pickValues(changes, missingTexts(collection, changes, record)),
    ...Object.fromEntries(setLater.map(({ id, options = [] }) => [id, options.slice(0, 1)])),
    ...pickValues(first, edited),
  };
  const owed = Object.keys(base);
  return owed.length > 0 ? asUpdate(pickValues(changes, owed), base) : finished(now);
}
