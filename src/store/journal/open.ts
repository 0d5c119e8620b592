import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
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
    db.pragma('foreign_keys = ON');
    migrate(db, migrations, (version) => {
      if (found > 0) backUp(db, join(dir, `journal.v${version}.backup.db`));
    });
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

/** The copy is encrypted with the same key. */
function backUp(db: JournalDb, path: string): void {
  const partial = `${path}.${process.pid}.partial`;
  rmSync(partial, { force: true });
  db.run({ compile: () => sql`VACUUM INTO ${partial}`.compile(db.query) });
  renameSync(partial, path);
}
