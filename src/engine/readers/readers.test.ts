import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openSnapshots } from '../../store/read-store.ts';
import { openStore } from '../../store/store.ts';
import { openEngine } from '../engine.ts';
import { manualClock } from '../testing/clocks.ts';
import { fieldRep } from '../testing/field-rep.ts';
import { createQuickLane } from './quick-lane.ts';
import { createReader, READER_IDLE_MS } from './reader.ts';

vi.setConfig({ testTimeout: 60_000 });

const ENTRY = new URL('reader-thread.ts', import.meta.url);
const script = (code: string) => new URL(`data:text/javascript,${encodeURIComponent(code)}`);
const NEVER_STARTS = script('throw new Error("No.")');
const DIES_ON_A_CALL = script(`
  import { parentPort } from 'node:worker_threads';
  parentPort.on('message', () => process.exit(1));
  parentPort.postMessage('ready');`);

/** An engine with both lanes, as the desktop has them. `reached` is what the engine was asked. */
async function desktop(entry = ENTRY) {
  const rep = await fieldRep();
  const { laptop } = rep;
  await rep.book('Bring samples');
  await laptop.engine.close();
  const clock = manualClock();
  const reached = [];
  const quick = createQuickLane(entry, clock, (method, input) => {
    reached.push(method);
    return laptop.engine.call(method, input);
  });
  const readers = { entry, shareQuickReads: quick.share };
  laptop.engine = openEngine({ ...laptop, host: { ...laptop.host, clock, readers } });
  laptop.engine.shareReads();
  const found = async (text: string) => (await quick.call('search', { text })).value;
  const files = { dir: laptop.dir, key: laptop.databaseKey, nativeBinding: undefined };
  return { ...rep, quick, clock, reached, found, files };
}

test('the engine gives the first result, and the thread the same ones after it', async () => {
  const { quick, reached, found, book, laptop } = await desktop();
  const first = await found('zephyr');
  await quick.warmUp();
  expect(await found('zephyr')).toEqual(first);
  await book('Unsent quince');
  expect(await found('quince')).toMatchObject([{ pending: { op: 'create' } }]);
  expect((await quick.call('getAgenda', undefined)).value).toEqual(await laptop.api.getAgenda());
  expect(reached).toEqual(['search']);

  expect(await quick.call('search', { limit: 0 })).toMatchObject({
    error: { code: 'invalid-input' },
  });
});

test('an idle thread ends, and starts again when it is needed', async () => {
  const { quick, clock, reached, found } = await desktop();
  await quick.warmUp();
  await clock.advance(READER_IDLE_MS);
  expect(await found('zephyr')).toHaveLength(1);
  await quick.warmUp();
  expect(await found('zephyr')).toHaveLength(1);
  expect(reached).toEqual(['search']);
});

test('a damaged mirror is replaced under the thread, which then reads the new one', async () => {
  const { quick, reached, found, laptop } = await desktop();
  await quick.warmUp();
  const mirror = join(laptop.dir, 'mirror.db');
  const other = openStore(laptop.dir, { key: laptop.databaseKey });
  other.mirror.pragma('wal_checkpoint(TRUNCATE)');
  other.close();
  writeFileSync(mirror, readFileSync(mirror).fill(7), { flag: 'r+' });
  expect(await found('zephyr')).toEqual([]);
  await quick.warmUp();
  reached.length = 0;
  expect(await found('samples')).toHaveLength(1);
  expect(reached).toEqual([]);
});

test.each([
  ['never starts', NEVER_STARTS, 'not-run'],
  ['dies', DIES_ON_A_CALL, 'interrupted'],
])('searches are still answered when the thread %s', async (_, entry, answer) => {
  const { quick, found, files, clock } = await desktop(entry);
  for (let round = 0; round < 2; round++) {
    await quick.warmUp();
    expect(await found('zephyr')).toHaveLength(1);
  }
  expect(await createReader(entry, files, clock).call('search', {})).toBe(answer);
});

test('a closed profile is no longer read', async () => {
  const { quick, laptop } = await desktop();
  await quick.warmUp();
  await laptop.engine.close();
  expect(await quick.call('search', { text: 'zephyr' })).toMatchObject({ ok: false });
});

test('a snapshot neither sees nor holds up a save', async () => {
  const { files, book } = await desktop();
  const store = openSnapshots(files.dir, files);
  onTestFinished(() => store.close());
  const unsent = () => store.mirror.raw('SELECT key FROM records WHERE pending IS NOT NULL');
  store.begin();
  await book('Second');
  expect(unsent()).toHaveLength(1);
  store.end();
  expect(unsent()).toHaveLength(2);
});
