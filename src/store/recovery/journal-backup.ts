import { existsSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import type { JournalDb, JournalTables } from '../journal/tables.ts';
import { DamagedFileError, openDatabase, type FileOptions } from '../sqlite/database.ts';
import { tryLock } from '../sqlite/file-lock.ts';

const ROLLING = 'journal.backup.db';

export interface Backup {
  readonly path: string;
  readonly takenAt: number;
}

/** The copy is encrypted with the same key. A damaged journal fails to copy, and replaces nothing. */
export function copyJournal(db: JournalDb, path: string, partial: string): void {
  const clear = (): void =>
    [partial, `${partial}-journal`].forEach((file) => rmSync(file, { force: true }));
  clear();
  try {
    db.run({ compile: () => sql`VACUUM INTO ${partial}`.compile(db.query) });
    renameSync(partial, path);
  } finally {
    clear();
  }
}

/** Gives a function that renews the backup if there is none or this process has written since. */
export function rollingBackup(db: JournalDb, dir: string, options: FileOptions): () => void {
  const path = join(dir, ROLLING);
  // A log that is not empty may be left by a crash, with work that no backup has yet.
  let covered = statSync(`${db.path}-wal`, { throwIfNoEntry: false })?.size ? -1 : 0;
  return () => {
    const writes = db.writes();
    if (writes === covered && existsSync(path)) return;
    const release = tryLock(join(dir, 'locks', 'backup'), options.nativeBinding);
    if (!release) return;
    try {
      copyJournal(db, path, `${path}.partial`);
      covered = writes;
    } finally {
      release();
    }
  };
}

/** Reads every page. An emptied journal is a valid database, but has no version. */
function isSound(db: JournalDb): boolean {
  try {
    return Number(db.pragma('user_version')) > 0 && db.pragma('quick_check') === 'ok';
  } catch (error) {
    if (error instanceof DamagedFileError) return false;
    throw error;
  }
}

export function isSoundFile(path: string, options: FileOptions): boolean {
  // Opening would create a missing file, and delete the write-ahead log of an empty one.
  if (!statSync(path, { throwIfNoEntry: false })?.size) return false;
  // Closing a writable connection would copy the write-ahead log into the file.
  const db = openDatabase<JournalTables>(path, { ...options, readOnly: true });
  try {
    return isSound(db);
  } finally {
    db.close();
  }
}

/** The newest backup that reads from end to end. */
export function latestBackup(dir: string, options: FileOptions): Backup | undefined {
  return readdirSync(dir)
    .filter((name) => /^journal\.(v\d+\.)?backup\.db$/.test(name))
    .map((name) => ({ path: join(dir, name), takenAt: statSync(join(dir, name)).mtimeMs }))
    .sort((a, b) => b.takenAt - a.takenAt)
    .find(({ path }) => isSoundFile(path, options));
}
