import { SatchelError } from '../domain/errors.ts';
import { completionBy } from '../domain/logged-activities/completion.ts';
import type { Entry } from '../domain/outbox.ts';
import { openEntries } from './journal/outbox.ts';
import type { JournalDb } from './journal/tables.ts';
import type { Catalog, StoredCollection } from './mirror/catalog.ts';
import {
  removeRecord,
  writeOverlay,
  writeRemote,
  type PulledRecord,
  type Written,
} from './mirror/record-writer.ts';
import { recordsWithUnsentWork } from './mirror/records.ts';
import type { MirrorDb } from './mirror/tables.ts';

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

/** Unsent work that completes activities in this collection, as updates of them. */
function completionsIn(files: Files, { connectionId, id, event }: StoredCollection): Entry[] {
  if (event?.kind !== 'scheduled') return [];
  const catalog = files.catalog();
  return catalog
    .of(connectionId)
    .filter(({ logForm, historyOf }) => logForm !== undefined || historyOf === id)
    .flatMap((source) => openEntries(files.journal, { connectionId, collectionId: source.id }))
    .flatMap((entry) => completionOf(catalog, entry) ?? []);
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
    const unsent = new Map<string, Entry[]>();
    const scope = { connectionId: collection.connectionId, collectionId: collection.id };
    for (const entry of [...openEntries(journal, scope), ...completionsIn(files, collection)]) {
      unsent.set(entry.recordId, [...(unsent.get(entry.recordId) ?? []), entry]);
    }
    return records.map((record) =>
      writeRemote(mirror, collection, record, unsent.get(record.id) ?? [], seenAt),
    );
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
        if (!collection) continue;
        writeOverlay(files.mirror, collection, target.recordId, [
          ...openEntries(files.journal, target),
          ...completionsIn(files, collection).filter(
            ({ recordId }) => recordId === target.recordId,
          ),
        ]);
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
