import { randomUUID } from 'node:crypto';
import { titleOf } from '../../domain/collections.ts';
import { isRewritable, localId, pastDraftsOf, type Entry } from '../../domain/outbox.ts';
import {
  applyChanges,
  pickValues,
  sameValue,
  type Changes,
  type Values,
} from '../../domain/values.ts';
import { currentId, withCurrentIds } from '../../store/journal/aliases.ts';
import { insertEntry, openEntries, updateEntry } from '../../store/journal/outbox.ts';
import type { StoredCollection } from '../../store/mirror/catalog.ts';
import { mirroredLookalikes } from '../../store/mirror/lookalikes.ts';
import { refreshOverlay } from '../../store/overlay.ts';
import type { Store } from '../../store/store.ts';
import { entriesActingOn, waitsForItself } from './dependencies.ts';

export interface Work {
  /** The entry's id, where it must be known beforehand. */
  readonly id?: string;
  readonly op: Entry['op'];
  readonly collection: StoredCollection;
  /** The record as the user saw it. Null for a create. */
  readonly record: { readonly id: string; readonly values: Values } | null;
  readonly changes: Changes;
}

/** What is mirrored when a create is saved cannot have come from it, however alike. */
export function earlierLookalikes(
  store: Store,
  collection: StoredCollection,
  changes: Changes,
): string[] {
  return mirroredLookalikes(store.mirror, collection, applyChanges({}, changes)).map(
    ({ id }) => id,
  );
}

/** When this returns, the work is on disk. */
export function enqueue(store: Store, work: Work, now: number): Entry {
  const { journal } = store;
  const { op, collection, record } = work;
  const entry = journal.transaction(() => {
    // Inside the transaction, since another process may be confirming a linked record right now.
    const changes = withCurrentIds(journal, work.changes);
    const seen = record?.values ?? {};
    const baseFields =
      op === 'delete' ? collection.fields.map(({ id }) => id) : Object.keys(changes);
    const draft = {
      connectionId: collection.connectionId,
      collectionId: collection.id,
      recordId: record ? currentId(journal, record.id) : localId(randomUUID()),
      title: titleOf(collection, applyChanges(seen, changes)),
      changes,
      base: record ? withCurrentIds(journal, pickValues(seen, baseFields)) : {},
    };
    const twins = op === 'create' ? earlierLookalikes(store, collection, changes) : null;
    const last = openEntries(journal, draft).findLast((other) => other.op !== 'attach');
    const folded =
      op === 'update' &&
      last &&
      canFoldInto(store, last, draft) &&
      foldInto(store, last, draft, now);
    return (
      folded ||
      insertEntry(journal, {
        ...draft,
        id: work.id ?? randomUUID(),
        op,
        state: 'pending',
        createdAt: now,
        twins,
      })
    );
  });
  refreshOverlay(store, [entry]);
  return entry;
}

type Edit = Pick<Entry, 'title' | 'changes' | 'base'>;

function canFoldInto(store: Store, entry: Entry, edit: Edit): boolean {
  if (entry.op === 'delete' || !isRewritable(entry)) return false;
  // Folding would move this edit ahead of an action made before it. A refused draft needs its fix.
  const actions = entriesActingOn(store, entry.connectionId, entry.recordId);
  if (entry.state === 'pending' && actions.some(({ seq }) => seq > entry.seq)) return false;
  // An edit that started from another value keeps its own base, and so meets its conflict.
  const startsFromEntry = Object.entries(edit.base).every(
    ([id, seen]) =>
      (entry.op !== 'create' && !(id in entry.changes)) || sameValue(seen, entry.changes[id]),
  );
  const changes = { ...entry.changes, ...edit.changes };
  return startsFromEntry && !waitsForItself(store, { ...entry, changes });
}

/** After a request has left, even a refused one, the platform may hold some of the old values. */
function isTakenBack({ op, sentAt }: Entry, changes: Changes, base: Changes): boolean {
  if (op !== 'update' || sentAt !== null) return false;
  return Object.entries(changes).every(([id, value]) => id in base && sameValue(value, base[id]));
}

/** Editing work that has not left yet rewrites it, which is also how a refused draft is fixed. */
function foldInto(store: Store, entry: Entry, edit: Edit, now: number): Entry | null {
  const newlyEdited = Object.keys(edit.base).filter((fieldId) => !(fieldId in entry.changes));
  const changes = { ...entry.changes, ...edit.changes };
  const base = { ...entry.base, ...pickValues(edit.base, newlyEdited) };
  if (isTakenBack(entry, changes, base))
    return updateEntry(store.journal, entry, { discardedAt: now });
  const isCreate = entry.op === 'create';
  return updateEntry(store.journal, entry, {
    title: edit.title,
    changes: isCreate ? applyChanges({}, changes) : changes,
    base: isCreate ? {} : base,
    ...pastDraftsOf(entry),
    state: 'pending',
    error: null,
    serverFaults: 0,
  });
}
