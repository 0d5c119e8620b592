import { SatchelError } from '../../domain/errors.ts';
import type { Database } from './database.ts';

/** SQL that takes a file from one version to the next. A released migration never changes. */
export type Migration = string;

/** Reads only, so a file from a newer Satchel is refused untouched. */
export function checkedVersion<Tables>(
  db: Database<Tables>,
  migrations: readonly Migration[],
): number {
  const version = Number(db.pragma('user_version'));
  if (version > migrations.length) {
    throw new SatchelError(
      'newer-profile',
      'A newer Satchel wrote this profile. Update Satchel to open it. Nothing was changed.',
    );
  }
  return version;
}

/** Kysely's migrator uses no transaction on SQLite; here each step commits with its number. */
export function migrate<Tables>(
  db: Database<Tables>,
  migrations: readonly Migration[],
  beforeStep?: (fromVersion: number) => void,
): void {
  for (const [from, migration] of migrations.entries()) {
    if (checkedVersion(db, migrations) > from) continue;
    beforeStep?.(from);
    db.transaction(() => {
      // Another process may have got here first.
      if (checkedVersion(db, migrations) > from) return;
      db.exec(migration);
      db.pragma(`user_version = ${from + 1}`);
    });
  }
}
