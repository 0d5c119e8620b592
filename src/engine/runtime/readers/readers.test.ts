import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openSnapshots } from '../../../store/read-store.ts';
import { openStore } from '../../../store/store.ts';
import { openEngine } from '../../profile/engine.ts';
import { manualClock } from '../../../testing/clocks.ts';
import { fieldRep } from '../../../testing/field-rep.ts';
import { engineHandlers } from '../../api.ts';
import { readHandlers } from '../../profile/read-api.ts';
import { createReadRouter } from './read-router.ts';
import { READER_IDLE_MS } from './reader.ts';

vi.setConfig({ testTimeout: 60_000 });

const ENTRY = new URL('../../profile/reader-thread.ts', import.meta.url);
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
  const router = createReadRouter(entry, clock, {
    call(method, input) {
      reached.push(method);
      return laptop.engine.call(method, input);
    },
    prepare(input) {
      reached.push('prepare');
      return laptop.engine.prepare(input);
    },
  });
  const readers = { entry, shareReads: router.share };
  laptop.engine = openEngine({ ...laptop, host: { ...laptop.host, clock, readers } });
  laptop.engine.shareReads();
  const found = async (text: string) => (await router.call('search', { text })).value;
  const files = { dir: laptop.dir, key: laptop.databaseKey, nativeBinding: undefined };
  return { ...rep, router, clock, reached, found, files };
}

test('reader threads load exactly the handlers that declare a lane', () => {
  const inLanes = Object.keys(engineHandlers).filter((name) => engineHandlers[name].traits.lane);
  expect(Object.keys(readHandlers)).toEqual(inLanes);
});

test('the engine gives the first result, and the thread the same ones after it', async () => {
  const { router, reached, found, book, laptop } = await desktop();
  const first = await found('zephyr');
  await router.warmUp();
  expect(await found('zephyr')).toEqual(first);
  await book('Unsent quince');
  expect(await found('quince')).toMatchObject([{ pending: { op: 'create' } }]);
  expect((await router.call('getAgenda', undefined)).value).toEqual(await laptop.api.getAgenda());
  expect(reached).toEqual(['search']);

  expect(await router.call('search', { limit: 0 })).toMatchObject({
    error: { code: 'invalid-input' },
  });
});

test('a view is answered by its own thread, and the engine only hears of it', async () => {
  const { router, reached, record, laptop } = await desktop();
  const view = { connectionId: record.connectionId, collectionId: record.collectionId };
  const page = await laptop.api.getViewPage({ view });
  expect(page.rows).toMatchObject([{ title: 'Zephyr Mill' }]);
  expect(await router.call('getViewPage', { view })).toEqual({ ok: true, value: page });
  expect(reached).toEqual(['prepare']);
});

test('a view waits for the engine to catch up with a change of schema', async () => {
  const { router, reached, record, files } = await desktop();
  const other = openStore(files.dir, files);
  other.mirror.exec('UPDATE typed_parts SET refill_from = 0');
  other.close();
  expect(await router.call('countView', { view: record })).toEqual({ ok: true, value: 1 });
  expect(reached).toEqual(['prepare', 'prepare']);
});

test('an idle thread ends, and starts again when it is needed', async () => {
  const { router, clock, reached, found } = await desktop();
  await router.warmUp();
  await clock.advance(READER_IDLE_MS);
  expect(await found('zephyr')).toHaveLength(1);
  await router.warmUp();
  expect(await found('zephyr')).toHaveLength(1);
  expect(reached).toEqual(['search']);
});

test('a damaged mirror is replaced under the thread, which then reads the new one', async () => {
  const { router, reached, found, laptop } = await desktop();
  await router.warmUp();
  const mirror = join(laptop.dir, 'mirror.db');
  const other = openStore(laptop.dir, { key: laptop.databaseKey });
  other.mirror.pragma('wal_checkpoint(TRUNCATE)');
  other.close();
  writeFileSync(mirror, readFileSync(mirror).fill(7), { flag: 'r+' });
  expect(await found('zephyr')).toEqual([]);
  await router.warmUp();
  reached.length = 0;
  expect(await found('samples')).toHaveLength(1);
  expect(reached).toEqual([]);
});

test.each([
  ['never starts', NEVER_STARTS, { value: 1 }],
  ['dies', DIES_ON_A_CALL, { error: { message: expect.stringContaining('interrupted') } }],
])('searches are still answered when the thread %s', async (_, entry, answer) => {
  const { router, found, record } = await desktop(entry);
  for (let round = 0; round < 2; round++) {
    await router.warmUp();
    expect(await found('zephyr')).toHaveLength(1);
  }
  expect(await router.call('countView', { view: record })).toMatchObject(answer);
});

test('a closed profile is no longer read', async () => {
  const { router, laptop } = await desktop();
  await router.warmUp();
  await laptop.engine.close();
  expect(await router.call('search', { text: 'zephyr' })).toMatchObject({ ok: false });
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
