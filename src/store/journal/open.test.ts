import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../testing/folders.ts';
import { openDatabase } from '../sqlite/database.ts';
import { openJournal } from './open.ts';
import { readSetting, writeSetting } from './settings.ts';
import { JOURNAL_MIGRATIONS, type JournalTables } from './tables.ts';

const options = { key: 'ab'.repeat(32) };
const version = JOURNAL_MIGRATIONS.length;

function journalWithWork() {
  const dir = scratchFolder();
  const db = openJournal(dir, options);
  writeSetting(db, '', 'note', 'Harbour Feed');
  expect(db.pragma('synchronous')).toBe(2);
  db.close();
  return dir;
}

test('a migration is preceded by an encrypted backup', () => {
  const dir = journalWithWork();
  openJournal(dir, options, [...JOURNAL_MIGRATIONS, 'DELETE FROM settings']).close();
  const path = join(dir, `journal.v${version}.backup.db`);
  expect(readFileSync(path, 'latin1')).not.toMatch(/Harbour|SQLite format/);
  const backup = openDatabase<JournalTables>(path, options);
  expect(readSetting(backup, '', 'note')).toBe('Harbour Feed');
  backup.close();
});

test('a migration that fails halfway changes nothing', () => {
  const dir = journalWithWork();
  expect(() =>
    openJournal(dir, options, [...JOURNAL_MIGRATIONS, 'DELETE FROM settings; NONSENSE']),
  ).toThrow();
  const db = openJournal(dir, options);
  expect([db.pragma('user_version'), readSetting(db, '', 'note')]).toEqual([
    version,
    'Harbour Feed',
  ]);
  db.close();
});

test.each([
  ['from a newer version', options, 'newer-profile'],
  ['with another key', { key: 'cd'.repeat(32) }, 'damaged-file'],
])('a journal %s is refused untouched', (_, attempt, code) => {
  const dir = journalWithWork();
  openJournal(dir, options, [...JOURNAL_MIGRATIONS, 'CREATE TABLE later (id)']).close();
  const before = readFileSync(join(dir, 'journal.db'));
  expect(() => openJournal(dir, attempt)).toThrow(expect.objectContaining({ code }));
  expect(readFileSync(join(dir, 'journal.db')).equals(before)).toBe(true);
});
