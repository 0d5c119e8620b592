import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { readSetting, WHOLE_PROFILE, writeSetting } from '../journal/settings.ts';
import type { JournalDb } from '../journal/tables.ts';
import { catalogReader, type Catalog } from '../mirror/catalog.ts';
import { openMirror } from '../mirror/open.ts';
import type { MirrorDb } from '../mirror/tables.ts';
import { DamagedFileError, type FileOptions } from '../sqlite/database.ts';
import { moveDatabase } from './set-aside.ts';

/** Changes with each new mirror, which tells other processes to let go of the old one. */
const GENERATION = 'mirrorGeneration';
const UNTOLD = 'mirrorWasRebuilt';

export const DAMAGED_MIRROR = 'mirror.damaged.db';

interface OpenMirror {
  readonly db: MirrorDb;
  catalog(): Catalog;
}

/** Holds the mirror, which may be swapped for a new one. */
export interface MirrorSlot {
  current(): OpenMirror;
  /** It is damaged, or another process has replaced it. */
  isStale(): boolean;
  renew(): void;
}

export function mirrorGeneration(journal: JournalDb): unknown {
  return readSetting(journal, WHOLE_PROFILE, GENERATION);
}

export function mirrorWasRebuilt(journal: JournalDb): boolean {
  return readSetting(journal, WHOLE_PROFILE, UNTOLD) === true;
}

export function forgetMirrorWasRebuilt(journal: JournalDb): void {
  writeSetting(journal, WHOLE_PROFILE, UNTOLD, false);
}

/** The journal opened with this key, so an unreadable mirror is damaged, not under another key. */
export function openMirrorSlot(dir: string, journal: JournalDb, options: FileOptions): MirrorSlot {
  const latest = (): unknown => mirrorGeneration(journal);
  let generation = latest();
  let damaged = false;
  let closed = false;
  const onDamage = (): void => {
    damaged = true;
    options.onDamage?.();
  };

  function setAside(): void {
    // The journal's write lock lets only one process do this.
    journal.transaction(() => {
      if (latest() !== generation) return;
      moveDatabase(join(dir, 'mirror.db'), join(dir, DAMAGED_MIRROR));
      writeSetting(journal, WHOLE_PROFILE, GENERATION, randomUUID());
      writeSetting(journal, WHOLE_PROFILE, UNTOLD, true);
    });
  }
  function open(): OpenMirror {
    generation = latest();
    const db = openMirror(dir, { ...options, onDamage });
    damaged = false;
    closed = false;
    return { db, catalog: catalogReader(db) };
  }
  function openOrReplace(): OpenMirror {
    try {
      return open();
    } catch (error) {
      if (!(error instanceof DamagedFileError)) throw error;
      setAside();
      return open();
    }
  }

  let mirror = openOrReplace();
  return {
    current: () => mirror,
    isStale: () => damaged || closed || latest() !== generation,
    renew() {
      mirror.db.close();
      closed = true;
      try {
        if (damaged) setAside();
      } finally {
        mirror = openOrReplace();
      }
    },
  };
}
