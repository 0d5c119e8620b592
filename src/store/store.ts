import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Schema } from '../domain/remote.ts';
import { listConnections, savedSchema, saveSchema } from './journal/connections.ts';
import { openJournal } from './journal/open.ts';
import type { JournalDb } from './journal/tables.ts';
import { applySchema, forgetConnectionsExcept } from './mirror/apply-schema.ts';
import { catalogReader, type Catalog } from './mirror/catalog.ts';
import { openMirror } from './mirror/open.ts';
import type { MirrorDb } from './mirror/tables.ts';
import { refreshWholeOverlay } from './overlay.ts';
import type { FileOptions } from './sqlite/database.ts';
import { tryLock } from './sqlite/file-lock.ts';

/** One profile's two files. */
export interface Store {
  readonly journal: JournalDb;
  readonly mirror: MirrorDb;
  catalog(): Catalog;
  /** The right to sync one connection, across processes. Null when another holds it. */
  tryLock(connectionId: string): (() => void) | null;
  /** Differs from its last value when another process has written. */
  foreignWrites(): string;
  close(): void;
}

export function openStore(dir: string, options: FileOptions): Store {
  const locks = join(dir, 'locks');
  mkdirSync(locks, { recursive: true, mode: 0o700 });
  const journal = openJournal(dir, options);
  let mirror: MirrorDb | undefined;
  try {
    mirror = openMirror(dir, options);
    const files = [journal, mirror];
    const store: Store = {
      journal,
      mirror,
      catalog: catalogReader(mirror),
      tryLock: (connectionId) => tryLock(join(locks, connectionId), options.nativeBinding),
      foreignWrites: () => files.map((file) => file.pragma('data_version')).join(),
      close: () => files.forEach((file) => file.close()),
    };
    alignMirror(store);
    return store;
  } catch (error) {
    mirror?.close();
    journal.close();
    throw error;
  }
}

export function storeSchema(store: Store, connectionId: string, schema: Schema): void {
  saveSchema(store.journal, connectionId, schema);
  applySchema(store.mirror, connectionId, schema);
  refreshWholeOverlay(store);
}

/** The journal always commits first, so after a crash or a rebuild the mirror follows it. */
export function alignMirror(store: Store): void {
  const ids = listConnections(store.journal).map(({ id }) => id);
  forgetConnectionsExcept(store.mirror, ids);
  for (const id of ids.filter((id) => store.catalog().of(id).length === 0)) {
    const schema = savedSchema(store.journal, id);
    if (schema) applySchema(store.mirror, id, schema);
  }
  refreshWholeOverlay(store);
}
