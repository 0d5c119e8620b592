import { SatchelError } from '../domain/errors.ts';
import { completionBy } from '../domain/logged-activities/completion.ts';
import type { Entry } from '../domain/outbox.ts';
import {
  entriesAwaitingLookup,
  entriesNaming,
  openEntries,
  openEntriesOf,
} from './journal/outbox.ts';
import type { JournalDb } from './journal/tables.ts';
import type { Catalog, StoredCollection } from './mirror/catalog.ts';
import {
  removeRecord,
  writeOverlay,
  writeRemote,
  type PulledRecord,
  type Written,
} from './mirror/record-writer.ts';
import { recordById, recordsWithUnsentWork } from './mirror/records.ts';
import type { MirrorDb } from './mirror/tables.ts';
import { hasStandIn } from './stand-ins.ts';

// Unsent work is written into the mirror's rows, so every query sees it without a special case.
// The journal stays its only source: these rows can be derived again at any time.

interface Files {
  readonly journal: JournalDb;
  readonly mirror: MirrorDb;
  catalog(): Catalog;
}

type Target = Pick<Entry, 'connectionId' | 'collectionId' | 'recordId'>;

function completionOf(catalog: Catalog, entry: Entry): Entry | null {
  return completionBy(entry, (id) => catalog.find(entry.connectionId, id));
}

/** Unsent work that completes these activities, as updates of them. */
function completionsOf(
  files: Files,
  { connectionId, id, event }: StoredCollection,
  recordIds: readonly string[],
): Entry[] {
  if (event?.kind !== 'scheduled') return [];
  const catalog = files.catalog();
  return catalog
    .of(connectionId)
    .filter(({ logForm, historyOf }) => logForm !== undefined || historyOf === id)
    .flatMap((source) =>
      entriesNaming(files.journal, { connectionId, collectionId: source.id }, recordIds),
    )
    .flatMap((entry) => completionOf(catalog, entry) ?? []);
}

/** What is laid over each of these records, by its id. */
function unsentWork(
  files: Files,
  collection: StoredCollection,
  recordIds: readonly string[],
): Map<string, Entry[]> {
  const scope = { connectionId: collection.connectionId, collectionId: collection.id };
  const unsent = new Map<string, Entry[]>();
  for (const entry of [
    ...openEntriesOf(files.journal, scope, recordIds),
    ...completionsOf(files, collection, recordIds),
  ]) {
    unsent.set(entry.recordId, [...(unsent.get(entry.recordId) ?? []), entry]);
  }
  return unsent;
}

function layOverRecord(files: Files, collection: StoredCollection, recordId: string): void {
  const entries = unsentWork(files, collection, [recordId]).get(recordId) ?? [];
  const isShownElsewhere = entries.every((entry) => hasStandIn(files, collection, entry));
  writeOverlay(files.mirror, collection, recordId, isShownElsewhere ? [] : entries);
}

/** Stores what the platform holds, with any unsent work laid over it. */
export function storeRemote(
  files: Files,
  { key }: StoredCollection,
  records: readonly PulledRecord[],
  seenAt: number | null,
): Written[] {
  const { journal, mirror } = files;
  return mirror.transaction(() => {
    // A pack may have added calculated fields while the records were on their way.
    const collection = files.catalog().byKey(key);
    const unsent = unsentWork(
      files,
      collection,
      records.map(({ id }) => id),
    );
    const written = records.map((record) =>
      writeRemote(mirror, collection, record, unsent.get(record.id) ?? [], seenAt),
    );
    // A push stores its own records with no `seenAt`, and has linked them already.
    if (seenAt !== null && collection.event && written.some(({ effect }) => effect === 'added')) {
      const scope = { connectionId: collection.connectionId, collectionId: collection.id };
      for (const { recordId } of entriesAwaitingLookup(journal, scope))
        layOverRecord(files, collection, recordId);
    }
    return written;
  });
}

/** Swaps a create's own row for the platform's in one commit, so that no screen shows both. */
export function showArrived(
  files: Files,
  collection: StoredCollection,
  record: PulledRecord,
  touched: readonly Entry[],
): void {
  files.mirror.transaction(() => {
    if (!recordById(files.mirror, files.catalog(), collection.key, record.id)) {
      storeRemote(files, collection, [record], null);
    }
    refreshOverlay(files, touched);
  });
}

export function removeRemote(
  { mirror }: Files,
  collection: StoredCollection,
  ids: readonly string[],
): void {
  mirror.transaction(() => ids.forEach((id) => removeRecord(mirror, collection, id)));
}

/**
 * Call after the journal has committed. The work is safe by then, so a mirror that cannot be
 * written must not make the save look failed, or the user would make it twice. The next sync
 * lays it over again and reports the cause.
 */
export function refreshOverlay(files: Files, targets: readonly (Target | Entry)[]): void {
  if (targets.length === 0) return;
  try {
    files.mirror.transaction(() => {
      const catalog = files.catalog();
      const completed = targets.flatMap((target) =>
        'op' in target ? (completionOf(catalog, target) ?? []) : [],
      );
      for (const target of [...targets, ...completed]) {
        const collection = catalog.find(target.connectionId, target.collectionId);
        if (collection) layOverRecord(files, collection, target.recordId);
      }
    });
  } catch (error) {
    if (!(error instanceof SatchelError)) throw error;
  }
}

export function refreshWholeOverlay(files: Files): void {
  const catalog = files.catalog();
  const marked = recordsWithUnsentWork(files.mirror).map((row): Target => {
    const { connectionId, id } = catalog.byKey(row.collection_key);
    return { connectionId, collectionId: id, recordId: row.id };
  });
  refreshOverlay(files, [...marked, ...openEntries(files.journal)]);
}
