import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { SatchelError } from '../../domain/errors.ts';
import type { FileOptions } from '../sqlite/database.ts';
import { isSoundFile, latestBackup, type Backup } from './journal-backup.ts';
import { isForeignKey } from './key-check.ts';

export class DamagedJournalError extends SatchelError {
  readonly backup: Backup | undefined;

  constructor(dir: string, backup: Backup | undefined) {
    const offer = backup
      ? `A backup from ${new Date(backup.takenAt).toLocaleString('en-GB', { dateStyle: 'long', timeStyle: 'short' })} can be restored.`
      : `Satchel has no usable backup. Put back a copy of journal.db, or move ${dir} away to start afresh.`;
    super(
      'damaged-journal',
      `The file that holds your unsent work and connections is damaged or missing. It was left as it is. ${offer}`,
    );
    this.backup = backup;
  }
}

/** Throws unless the profile is new or its journal is whole. */
export function checkJournal(dir: string, options: FileOptions): void {
  const hadJournal = ['key-check', 'mirror.db', 'journal.backup.db'].some((name) =>
    existsSync(join(dir, name)),
  );
  if (!hadJournal || isSoundFile(join(dir, 'journal.db'), options)) return;
  if (isForeignKey(dir, options.key)) {
    throw new SatchelError(
      'key-missing',
      'The stored key is not the one this profile was encrypted with. Nothing was changed.',
    );
  }
  throw new DamagedJournalError(dir, latestBackup(dir, options));
}
