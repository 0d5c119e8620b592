import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../testing/folders.ts';
import { openDatabase } from '../sqlite/database.ts';
import { migrate } from '../sqlite/migrate.ts';
import { openMirror } from './open.ts';
import { countOwed, noteOwed, owedById } from './owed-details.ts';
import { MIRROR_MIGRATIONS } from './tables.ts';

const options = { key: 'ab'.repeat(32) };

test('a first mirror keeps its records, and owes no details until it meets a listed row', () => {
  const dir = scratchFolder();
  const old = openDatabase(join(dir, 'mirror.db'), options);
  migrate(old, MIRROR_MIGRATIONS.slice(0, 1));
  old.pragma('foreign_keys = OFF');
  old.exec(`INSERT INTO records (key, collection_key, id, title, folded_title, shape, fingerprint, locked, data)
    VALUES (7, 1, 'visit', 'Site Visit', 'site visit', 0, 'abc', 0, '["Met the buyer"]')`);
  const before = old.raw('SELECT * FROM records', {});
  old.close();

  const db = openMirror(dir, options);
  expect(db.pragma('user_version')).toBe(MIRROR_MIGRATIONS.length);
  expect(db.raw('SELECT * FROM records', {})).toMatchObject(before);
  expect(countOwed(db, 1)).toEqual({ toCome: 0, refused: 0 });
  noteOwed(db, 1, 7);
  expect(owedById(db, 1, 'visit')).toMatchObject({ key: 7, fingerprint: 'abc' });
  db.close();
});
