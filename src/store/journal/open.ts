import { join } from 'node:path';
import { copyJournal } from '../recovery/journal-backup.ts';
import { openDatabase, type FileOptions } from '../sqlite/database.ts';
import { checkedVersion, migrate, type Migration } from '../sqlite/migrate.ts';
import { JOURNAL_MIGRATIONS, type JournalDb, type JournalTables } from './tables.ts';

export function openJournal(
  dir: string,
  options: FileOptions,
  migrations: readonly Migration[] = JOURNAL_MIGRATIONS,
): JournalDb {
  const db = openDatabase<JournalTables>(join(dir, 'journal.db'), options);
  try {
    const found = checkedVersion(db, migrations);
    db.pragma('journal_mode = WAL');
    db.pragma('synchronous = FULL');
    // On macOS a plain fsync stops at the drive's cache.
    db.pragma('fullfsync = ON');
    // A change to an excluded field leaves no copy behind once it is sent.
    db.pragma('secure_delete = ON');
    db.pragma('foreign_keys = ON');
    migrate(db, migrations, (version) => {
      const backup = join(dir, `journal.v${version}.backup.db`);
      if (found > 0) copyJournal(db, backup, `${backup}.${process.pid}.partial`);
    });
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}
