import { existsSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openEntries } from '../../store/journal/outbox.ts';
import { recordsWithUnsentWork } from '../../store/mirror/records.ts';
import { openStore } from '../../store/store.ts';
import { enqueue } from '../../sync/outbox/enqueue.ts';
import { openEngine } from './engine.ts';
import { restoreBackup } from './restore.ts';
import { fieldRep } from '../../testing/field-rep.ts';

const scribble = (file: string, from = 0) =>
  writeFileSync(file, readFileSync(file).fill(7, from), { flag: 'r+' });
const bytesOf = (file: string) => (existsSync(file) ? readFileSync(file, 'base64') : null);

test.each([0, 8192])('a mirror damaged from byte %i is replaced, even offline', async (from) => {
  const { laptop, sandbox, record, book, arrived } = await fieldRep();
  await book('Unsent');
  const backOnline = sandbox.intercept({}, () => 'drop');
  await laptop.restart(() => scribble(join(laptop.dir, 'mirror.db'), from));
  expect((await laptop.api.getAgenda()).upcoming).toMatchObject([{ note: 'Unsent' }]);
  expect((await laptop.api.getRecovery()).mirrorWasRebuilt).toBe(true);
  expect(existsSync(join(laptop.dir, 'mirror.damaged.db'))).toBe(true);
  backOnline();
  const status = await laptop.api.sync();
  expect(status.upToDate, JSON.stringify(status)).toBe(true);
  expect((await laptop.api.getRecord(record)).title).toBe('Zephyr Mill');
  expect(arrived()).toEqual(['Unsent']);
});

test.each(['query', 'sync'])('damage met by a %s is mended for both holders', async (first) => {
  const { laptop, record, book, arrived } = await fieldRep();
  await book('Unsent');
  await laptop.restart();
  const other = openEngine(laptop);
  onTestFinished(() => other.close());
  scribble(join(laptop.dir, 'mirror.db'));
  if (first === 'query') expect(await laptop.api.search({ text: 'nothing' })).toEqual([]);
  expect((await laptop.api.sync({ full: true })).upToDate).toBe(true);
  expect((await other.api.getRecovery()).mirrorWasRebuilt).toBe(true);
  expect((await other.api.getRecord(record)).title).toBe('Zephyr Mill');
  expect(arrived()).toEqual(['Unsent']);
});

test('a wrong key is not taken for damage', async () => {
  const { laptop } = await fieldRep();
  await laptop.engine.close();
  const files = () => ['mirror.db', 'journal.db'].map((name) => bytesOf(join(laptop.dir, name)));
  const before = files();
  expect(() => openEngine({ ...laptop, databaseKey: 'ab'.repeat(32) })).toThrow(/not the one/);
  expect(files()).toEqual(before);
});

test.each<[string, (file: string) => void]>([
  ['overwritten', (file) => scribble(file)],
  ['damaged near its end', (file) => scribble(file, statSync(file).size - 100)],
  ['emptied', (file) => truncateSync(file, 0)],
  ['truncated', (file) => truncateSync(file, 8192)],
  ['missing', (file) => rmSync(file)],
])('a journal that is %s is kept, and its backup doubles nothing', async (_, damage) => {
  const { laptop, book, arrived } = await fieldRep();
  const [journal, backup] = [join(laptop.dir, 'journal.db'), join(laptop.dir, 'journal.backup.db')];
  await book('Sent after the backup');
  await laptop.restart();
  const older = readFileSync(backup);
  await laptop.api.sync();
  await laptop.engine.close();
  writeFileSync(backup, older);
  damage(journal);
  const damaged = bytesOf(journal);

  expect(() => openEngine(laptop)).toThrow(/backup from \d+ \w+ \d{4}/);
  expect(bytesOf(journal)).toBe(damaged);
  expect(bytesOf(restoreBackup(laptop, laptop.host).keptAs)).toBe(damaged);
  await laptop.restart();
  expect(await laptop.api.sync()).toMatchObject({ failed: 1, waiting: 0 });
  expect(arrived()).toEqual(['Sent after the backup']);
});

test('a journal that is open or sound is not restored over', async () => {
  const { laptop } = await fieldRep();
  expect(() => restoreBackup(laptop, laptop.host)).toThrow(/Close it first/);
  await laptop.engine.close();
  expect(() => restoreBackup(laptop, laptop.host)).toThrow(/not damaged/);
});

test('a full mirror does not fail a save, and a full journal does', async () => {
  const { laptop, book } = await fieldRep();
  await book('Short');
  await laptop.engine.close();
  const store = openStore(laptop.dir, { key: laptop.databaseKey });
  const [{ connectionId, collectionId, changes }] = openEntries(store.journal);
  const collection = store.catalog().find(connectionId, collectionId);
  const long = { ...changes, note: 'word '.repeat(40_000) };
  const save = () => enqueue(store, { op: 'create', collection, record: null, changes: long }, 0);

  store.mirror.pragma('max_page_count = 1');
  save();
  expect(recordsWithUnsentWork(store.mirror)).toHaveLength(1);
  store.journal.pragma('max_page_count = 1');
  expect(save).toThrow(/disk is full/);
  store.close();
  await laptop.restart();
  expect((await laptop.api.getAgenda()).upcoming).toHaveLength(2);
});
