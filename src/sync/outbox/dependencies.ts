import { actedOn } from '../../domain/history.ts';
import { kindOf, KINDS } from '../../domain/outbox-kinds.ts';
import { isLocalId, localLinks, needsUser, type Entry } from '../../domain/outbox.ts';
import { entriesNaming, openEntries } from '../../store/journal/outbox.ts';
import type { ReadStore } from '../../store/read-store.ts';

export const ORPHANED =
  'It needs a new record that was discarded, or that Satchel could not find on the platform.';

export type Obstacle =
  | { readonly kind: 'waiting'; readonly on: Entry }
  /** It needs a record whose create was discarded. */
  | { readonly kind: 'orphaned' };

function createOf(store: ReadStore, { connectionId }: Entry, recordId: string): Entry | undefined {
  return openEntries(store.journal, { connectionId, recordId }).find(({ op }) => op === 'create');
}

function neededRecords({ op, recordId, changes }: Entry): string[] {
  return [...(op !== 'create' && isLocalId(recordId) ? [recordId] : []), ...localLinks(changes)];
}

/** Whether other unsent work needs the record that this create makes. */
export function isNeeded(store: ReadStore, { connectionId, recordId }: Entry): boolean {
  return openEntries(store.journal, { connectionId }).some((other) =>
    neededRecords(other).includes(recordId),
  );
}

/** Unsent creates that act on a record, such as its comments. */
export function entriesActingOn(store: ReadStore, connectionId: string, recordId: string): Entry[] {
  return store
    .catalog()
    .of(connectionId)
    .filter(({ actsOn }) => actsOn)
    .flatMap((collection) =>
      entriesNaming(store.journal, { connectionId, collectionId: collection.id }, [
        recordId,
      ]).filter(
        (entry) =>
          entry.op === 'create' &&
          actedOn(collection, entry.changes).includes(recordId) &&
          (KINDS[kindOf(entry, collection)].holdsUpWhileStuck || !needsUser(entry)),
      ),
    );
}

/** Work on its own record and on those it acts on, which all goes in the order it was made. */
function workInLine(store: ReadStore, entry: Entry): Entry[] {
  const { connectionId, collectionId, op, changes } = entry;
  const collection = store.catalog().find(connectionId, collectionId);
  const targets = collection && op === 'create' ? actedOn(collection, changes) : [];
  return [
    ...openEntries(store.journal, entry),
    ...targets.flatMap((recordId) => openEntries(store.journal, { connectionId, recordId })),
    ...[entry.recordId, ...targets].flatMap((id) => entriesActingOn(store, connectionId, id)),
  ];
}

/** A file needs only that its record exists, and holds up only the record's removal. */
function mustFollow(entry: Entry, earlier: Entry): boolean {
  if (entry.op === 'attach') return earlier.op === 'create' && earlier.recordId === entry.recordId;
  return earlier.op !== 'attach' || entry.op === 'delete';
}

/** Earlier work on its record, then the creates of the records it links to. */
function prerequisites(store: ReadStore, entry: Entry): Entry[] {
  return [
    ...workInLine(store, entry).filter(
      (other) => other.seq < entry.seq && mustFollow(entry, other),
    ),
    ...localLinks(entry.changes).flatMap((id) => createOf(store, entry, id) ?? []),
  ];
}

/** What keeps an entry from being sent. */
export function obstacleOf(store: ReadStore, entry: Entry): Obstacle | null {
  if (neededRecords(entry).some((id) => !createOf(store, entry, id))) return { kind: 'orphaned' };
  const [on] = prerequisites(store, entry);
  return on ? { kind: 'waiting', on } : null;
}

/** Whether, in this form, it would be one of a ring of entries that can never be sent. */
export function waitsForItself(store: ReadStore, entry: Entry): boolean {
  const reached = new Map(prerequisites(store, entry).map((other) => [other.id, other]));
  for (const other of reached.values()) {
    if (other.id === entry.id) return true;
    for (const next of prerequisites(store, other)) reached.set(next.id, next);
  }
  return false;
}
