import { SatchelError } from '../domain/errors.ts';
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

/** Stores what the platform holds, with any unsent work laid over it. */
export function storeRemote(
  { journal, mirror }: Files,
  collection: StoredCollection,
  records: readonly PulledRecord[],
  seenAt: number | null,
): Written[] {
  return mirror.transaction(() => {
    const unsent = new Map<string, Entry[]>();
    const scope = { connectionId: collection.connectionId, collectionId: collection.id };
    for (const entry of openEntries(journal, scope)) {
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
export function refreshOverlay(files: Files, targets: readonly Target[]): void {
  if (targets.length === 0) return;
  try {
    files.mirror.transaction(() => {
      const catalog = files.catalog();
      for (const target of targets) {
        const collection = catalog.find(target.connectionId, target.collectionId);
        if (!collection) continue;
        writeOverlay(files.mirror, collection, target.recordId, openEntries(files.journal, target));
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
