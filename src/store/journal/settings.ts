import type { JournalDb } from './tables.ts';

/** The scope of a setting that belongs to no one connection. Other scopes are connection ids. */
export const WHOLE_PROFILE = '';

export function readSetting(db: JournalDb, scope: string, key: string): unknown {
  const row = db.get(
    db.query
      .selectFrom('settings')
      .select('value')
      .where('scope', '=', scope)
      .where('key', '=', key),
  );
  return row && JSON.parse(row.value);
}

export function writeSetting(db: JournalDb, scope: string, key: string, setting: unknown): void {
  const value = JSON.stringify(setting);
  db.run(
    db.query
      .insertInto('settings')
      .values({ scope, key, value })
      .onConflict((conflict) => conflict.doUpdateSet({ value })),
  );
}
