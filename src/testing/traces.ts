import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { openDatabase, type Database } from '../store/sqlite/database.ts';

interface Profile {
  readonly dir: string;
  readonly databaseKey: string;
}

function eachDatabase<T>(
  { dir, databaseKey }: Profile,
  read: (db: Database<unknown>, file: string) => T,
) {
  return readdirSync(dir)
    .filter((name) => name.endsWith('.db'))
    .map((name) => {
      const db = openDatabase(join(dir, name), { key: databaseKey, readOnly: true });
      try {
        return read(db, name);
      } finally {
        db.close();
      }
    });
}

/** The tables that hold any of these words, in any database or backup. The search index's own blocks count. */
export function tracesOf(profile: Profile, ...words: string[]) {
  const pattern = new RegExp(words.join('|'), 'i');
  return eachDatabase(profile, (db, file) =>
    db
      .raw<{ name: string }>("SELECT name FROM sqlite_schema WHERE type = 'table'")
      .filter(({ name }) =>
        db
          .raw<object>(`SELECT * FROM "${name}"`)
          .some((row) => pattern.test(Object.values(row).join())),
      )
      .map(({ name }) => `${file} ${name}`),
  ).flat();
}

/** The most unused pages that a database has, and the bytes in the mirror's log. */
export function unusedSpace(profile: Profile) {
  return {
    freePages: Math.max(...eachDatabase(profile, (db) => Number(db.pragma('freelist_count')))),
    mirrorLog: statSync(join(profile.dir, 'mirror.db-wal')).size,
  };
}
