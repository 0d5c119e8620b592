import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { titleOf } from '../domain/collections.ts';
import { withNames } from '../domain/drafts.ts';
import { SatchelError } from '../domain/errors.ts';
import type { Entry } from '../domain/outbox.ts';
import { applyChanges } from '../domain/values.ts';
import { rewriteDrafts } from './journal/drafts.ts';
import { exclusionsOf, updateExclusions } from './journal/exclusions.ts';
import { rewriteEntries } from './journal/outbox.ts';
import type { JournalDb } from './journal/tables.ts';
import type { Catalog } from './mirror/catalog.ts';
import { recordById } from './mirror/records.ts';
import type { MirrorDb } from './mirror/tables.ts';
import { DAMAGED_MIRROR } from './recovery/mirror-slot.ts';

type Titled = Pick<Entry, 'connectionId' | 'collectionId' | 'recordId' | 'changes'>;

interface Files {
  readonly journal: JournalDb;
  readonly mirror: MirrorDb;
  catalog(): Catalog;
  backUp(): void;
}

/** A record's title now, where an excluded field may have given the one that was noted down. */
function newTitle(
  files: Files,
  { connectionId, collectionId, recordId, changes }: Titled,
): string | undefined {
  const catalog = files.catalog();
  const collection = catalog.find(connectionId, collectionId);
  const { dropped, whole } = collection?.exclusion ?? {};
  if (!collection || !whole?.titleFields.flat().some((id) => dropped?.fieldIds.includes(id)))
    return undefined;
  const record = recordById(files.mirror, catalog, collection.key, recordId);
  return record?.title ?? titleOf(collection, applyChanges({}, changes));
}

/** Writes a file anew, without its unused space. False while a reader holds on to the old pages. */
function compact(db: JournalDb | MirrorDb): boolean {
  db.exec('VACUUM');
  return db.pragma('wal_checkpoint(TRUNCATE)') === 0;
}

/**
 * Removes the traces of values that have left the mirror's rows. Where the disk is full or another
 * Satchel is in the way, it stays owed, and is tried again at the next start.
 */
export function eraseIfOwed(files: Files, connectionId: string): void {
  const { journal, mirror } = files;
  if (!exclusionsOf(journal, connectionId).owesErasing) return;
  try {
    rewriteEntries(journal, connectionId, (entry) => newTitle(files, entry) ?? entry.title);
    rewriteDrafts(journal, connectionId, (draft) =>
      withNames(draft, (collectionId, recordId) =>
        newTitle(files, { connectionId, collectionId, recordId, changes: {} }),
      ),
    );
    // The search index keeps a deleted row's words until its segments are merged.
    for (const index of ['search', 'search_titles'])
      mirror.exec(`INSERT INTO ${index} (${index}) VALUES ('optimize')`);
    for (const suffix of ['', '-wal', '-shm'])
      rmSync(join(dirname(mirror.path), DAMAGED_MIRROR + suffix), { force: true });
    if ([mirror, journal].map(compact).includes(false)) return;
    updateExclusions(journal, connectionId, { owesErasing: false });
    files.backUp();
  } catch (error) {
    if (!(error instanceof SatchelError)) throw error;
  }
}
