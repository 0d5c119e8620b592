import { randomUUID } from 'node:crypto';
import { copyFileSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { invalidInput, SatchelError } from '../../domain/errors.ts';
import type { JournalTables } from '../journal/tables.ts';
import { openDatabase, type FileOptions } from '../sqlite/database.ts';
import { tryLock } from '../sqlite/file-lock.ts';
import { doubtRestoredWork } from './doubts.ts';
import type { Backup } from './journal-backup.ts';
import { checkJournal, DamagedJournalError } from './journal-check.ts';
import { moveDatabase } from './set-aside.ts';

export interface Restored {
  readonly takenAt: number;
  /** Where the damaged journal now is. */
  readonly keptAs: string;
}

/** Replaces a damaged journal with its backup. It refuses a sound one. */
export function restoreJournal(dir: string, options: FileOptions): Restored {
  mkdirSync(join(dir, 'locks'), { recursive: true, mode: 0o700 });
  const release = tryLock(join(dir, 'locks', 'open'), options.nativeBinding);
  if (!release) {
    throw new SatchelError('busy', 'Another Satchel has this profile open. Close it first.');
  }
  try {
    const { path, takenAt } = offeredBackup(dir, options);
    const draft = join(dir, 'journal.restoring.db');
    rmSync(`${draft}-journal`, { force: true });
    copyFileSync(path, draft);
    const db = openDatabase<JournalTables>(draft, options);
    try {
      db.transaction(() => doubtRestoredWork(db));
    } finally {
      db.close();
    }
    const keptAs = join(dir, `journal.damaged-${randomUUID().slice(0, 8)}.db`);
    moveDatabase(join(dir, 'journal.db'), keptAs);
    renameSync(draft, join(dir, 'journal.db'));
    return { takenAt, keptAs };
  } finally {
    release();
  }
}

function offeredBackup(dir: string, options: FileOptions): Backup {
  try {
    checkJournal(dir, options);
  } catch (error) {
    if (error instanceof DamagedJournalError && error.backup) return error.backup;
    throw error;
  }
  throw invalidInput('The journal is not damaged, so there is nothing to restore.');
}
