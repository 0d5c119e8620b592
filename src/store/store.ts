import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Schema } from '../domain/remote.ts';
import type { FieldLists } from '../domain/settings/declaration.ts';
import { eraseIfOwed } from './erase.ts';
import { openSealedFiles, type SealedFiles } from './files/sealed-files.ts';
import { listConnections, savedSchema, saveSchema } from './journal/connections.ts';
import { exclusionsOf } from './journal/exclusions.ts';
import { openJournal } from './journal/open.ts';
import type { JournalDb } from './journal/tables.ts';
import { isMirrorBehind, mirrorSchema } from './mirror-schema.ts';
import { forgetConnectionsExcept } from './mirror/apply-schema.ts';
import type { Catalog } from './mirror/catalog.ts';
import type { MirrorDb } from './mirror/tables.ts';
import { refreshWholeOverlay } from './overlay.ts';
import { rollingBackup } from './recovery/journal-backup.ts';
import { checkJournal } from './recovery/journal-check.ts';
import { noteKey } from './recovery/key-check.ts';
import { openMirrorSlot } from './recovery/mirror-slot.ts';
import type { FileOptions } from './sqlite/database.ts';
import { shareLock, tryLock } from './sqlite/file-lock.ts';

/** One profile's two databases, and the documents beside them. */
export interface Store {
  readonly journal: JournalDb;
  readonly mirror: MirrorDb;
  readonly files: SealedFiles;
  catalog(): Catalog;
  /** The right to sync one connection, across processes. Null when another holds it. */
  tryLock(connectionId: string): (() => void) | null;
  /** Differs from its last value when another process has written. */
  foreignWrites(): string;
  /** It is damaged, or another process has replaced it. */
  mirrorIsStale(): boolean;
  /** Swaps `mirror` for a sound one. No sync may be running. */
  renewMirror(): void;
  /** Renews the journal's backup if it is behind. */
  backUp(): void;
  close(): void;
}

/** `onDamage` hears of a damaged mirror, which `renewMirror` then replaces. */
export function openStore(dir: string, { onDamage, ...options }: FileOptions): Store {
  const locks = join(dir, 'locks');
  mkdirSync(locks, { recursive: true, mode: 0o700 });
  // Held while open, so that the journal is never restored under a running Satchel.
  const closers = [shareLock(join(locks, 'open'), options.nativeBinding)];
  const close = (): void => closers.splice(0).forEach((closer) => closer());
  try {
    checkJournal(dir, options);
    const journal = openJournal(dir, options);
    closers.unshift(() => journal.close());
    noteKey(dir, options.key);
    const slot = openMirrorSlot(dir, journal, { ...options, onDamage });
    closers.unshift(() => slot.current().db.close());
    const store: Store = {
      journal,
      files: openSealedFiles(dir, options.key),
      get mirror() {
        return slot.current().db;
      },
      catalog: () => slot.current().catalog(),
      tryLock: (connectionId) => tryLock(join(locks, connectionId), options.nativeBinding),
      foreignWrites: () => [journal, store.mirror].map((db) => db.pragma('data_version')).join(),
      mirrorIsStale: () => slot.isStale(),
      renewMirror() {
        slot.renew();
        alignMirror(store);
      },
      backUp: rollingBackup(journal, dir, options),
      close,
    };
    try {
      alignMirror(store);
    } catch (error) {
      if (!slot.isStale()) throw error;
    }
    if (slot.isStale()) store.renewMirror();
    return store;
  } catch (error) {
    close();
    throw error;
  }
}

/** The journal keeps the schema as described, and the mirror has it with the pack applied. `excludedFields` is the setting's new value, if it has one. */
export function storeSchema(
  store: Store,
  connectionId: string,
  schema: Schema,
  excludedFields?: FieldLists,
): void {
  saveSchema(store.journal, connectionId, schema);
  const wasOwed = exclusionsOf(store.journal, connectionId).owesErasing;
  mirrorSchema(store, connectionId, schema, excludedFields);
  refreshWholeOverlay(store);
  // One that failed before is not tried again by every sync.
  if (excludedFields || !wasOwed) eraseIfOwed(store, connectionId);
}

/** The journal always commits first, so after a crash or a rebuild the mirror follows it. */
export function alignMirror(store: Store): void {
  const ids = listConnections(store.journal).map(({ id }) => id);
  forgetConnectionsExcept(store.mirror, ids);
  for (const id of ids.filter((id) => isMirrorBehind(store, id))) {
    const schema = savedSchema(store.journal, id);
    if (schema) mirrorSchema(store, id, schema);
  }
  refreshWholeOverlay(store);
}
