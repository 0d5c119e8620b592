import { join } from 'node:path';
import type { JournalTables } from './journal/tables.ts';
import { catalogReader } from './mirror/catalog.ts';
import type { MirrorTables } from './mirror/tables.ts';
import { mirrorGeneration } from './recovery/mirror-slot.ts';
import { openDatabase, type FileOptions } from './sqlite/database.ts';
import type { Store } from './store.ts';

const CACHE_KIB = 32 * 1024;

export type ReadStore = Pick<Store, 'journal' | 'mirror' | 'catalog'>;

/** A profile's files as they stood when `begin` was called, whatever is written meanwhile. */
export interface Snapshots extends ReadStore {
  /** Throws if the mirror has been replaced since these connections were opened. */
  begin(): void;
  end(): void;
  close(): void;
}

/** Read-only connections to a profile that a `Store` holds open. */
export function openSnapshots(dir: string, fileOptions: FileOptions): Snapshots {
  const options = { ...fileOptions, readOnly: true };
  const journal = openDatabase<JournalTables>(join(dir, 'journal.db'), options);
  const files: Pick<typeof journal, 'exec' | 'close'>[] = [journal];
  const close = (): void => files.forEach((file) => file.close());
  try {
    const generation = mirrorGeneration(journal);
    const mirror = openDatabase<MirrorTables>(join(dir, 'mirror.db'), options);
    files.push(mirror);
    mirror.pragma(`cache_size = -${CACHE_KIB}`);
    return {
      journal,
      mirror,
      catalog: catalogReader(mirror),
      begin() {
        files.forEach((file) => file.exec('BEGIN'));
        // A snapshot starts at its first read. Writers commit the journal first, so it is read last.
        mirror.raw('SELECT version FROM catalog');
        if (mirrorGeneration(journal) !== generation) throw new Error('The mirror was replaced.');
      },
      end: () => files.forEach((file) => file.exec('ROLLBACK')),
      close,
    };
  } catch (error) {
    close();
    throw error;
  }
}
