import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { systemClock } from '../../../domain/clock.ts';
import { SatchelError } from '../../../domain/errors.ts';
import type { EngineApi } from '../../api.ts';
import { openOrCreateProfile } from '../profile.ts';
import { scratchFolder } from '../../../testing/folders.ts';
import { memoryKeychain } from '../../../testing/keychains.ts';
import type { SessionApi } from './api.ts';
import { createSession } from './session.ts';

function laptop(fetcher = fetch) {
  const dataDir = scratchFolder();
  const keychain = memoryKeychain();
  const launch = (startInDemo = false) => {
    const host = { fetch: fetcher, clock: systemClock, keychain };
    const session = createSession({ dataDir, startInDemo, host });
    onTestFinished(() => session.close());
    const method = (name: string) => async (input: unknown) => {
      const result = await session.call(name, input);
      if (result.ok) return result.value;
      throw new SatchelError(result.error.code, result.error.message);
    };
    const api = new Proxy({}, { get: (_, name: string) => method(name) });
    return { ...session, api: api as SessionApi & EngineApi };
  };
  return { dataDir, keychain, launch };
}

test('a first run is empty until a profile is made, and says when that happens', async () => {
  const { launch } = laptop();
  const { api, subscribe, close } = launch();
  expect(await api.getSession()).toEqual({ state: 'empty', hasProfile: false });
  await expect(api.getStatus()).rejects.toMatchObject({ code: 'no-profile' });

  const topics: string[] = [];
  subscribe((event) => topics.push(...event.topics));
  const open = { state: 'open', demo: false, hasProfile: true };
  expect(await Promise.all([api.createProfile({}), api.createProfile({})])).toEqual([open, open]);
  expect(topics.filter((topic) => topic === 'session')).toHaveLength(1);
  await close();

  expect(await launch().api.listConnections()).toEqual([]);
});

test('with no keychain it offers a passphrase, and asks for it at the next start', async () => {
  const { launch, keychain } = laptop();
  keychain.fault = 'keychain-unavailable';
  const first = launch();
  await expect(first.api.createProfile({})).rejects.toThrow('use a passphrase instead');
  await first.api.createProfile({ passphrase: 'right' });
  await first.close();

  const { api } = launch();
  await expect(api.unlock({ passphrase: 'no' })).rejects.toMatchObject({
    code: 'wrong-passphrase',
  });
  expect(await api.getSession()).toMatchObject({ problem: { code: 'passphrase-required' } });
  expect(await api.unlock({ passphrase: 'right' })).toMatchObject({ state: 'open' });
  await api.openDemo();
  expect(await api.leaveDemo()).toEqual({ state: 'open', demo: false, hasProfile: true });
});

test('a locked keychain can be tried again', async () => {
  const { launch, keychain, dataDir } = laptop();
  await openOrCreateProfile(join(dataDir, 'profile'), { keychain });
  keychain.fault = 'keychain-locked';
  const { api } = launch();
  expect(await api.getSession()).toMatchObject({ problem: { code: 'keychain-locked' } });
  keychain.fault = null;
  expect(await api.unlock({})).toMatchObject({ state: 'open' });
});

test('it notices a profile that the command line made', async () => {
  const { launch, keychain, dataDir } = laptop();
  const { api } = launch();
  expect(await api.getSession()).toMatchObject({ state: 'empty' });
  await openOrCreateProfile(join(dataDir, 'profile'), { keychain });
  expect(await api.getSession()).toMatchObject({ state: 'open' });
});

test('the demo answers before its first pull does, and takes no real connection', async () => {
  const { launch, keychain } = laptop(async (input, init) => {
    const request = new Request(input, init);
    if (!request.url.includes('scheduled-activity')) return fetch(request);
    if (!request.signal.aborted) await once(request.signal, 'abort');
    throw request.signal.reason;
  });
  const { api } = launch(true);
  expect(await api.getSession()).toEqual({ state: 'open', demo: true, hasProfile: false });
  expect(await api.getStatus()).toMatchObject({ tone: 'busy' });
  expect(keychain.items.size).toBe(0);

  const [demo] = await api.listConnections();
  await expect(
    api.addConnection({ platform: 'kizen', name: 'Real', url: demo?.url, secrets: {} }),
  ).rejects.toMatchObject({ code: 'unsupported' });
  await expect(api.connectWithPack({})).rejects.toMatchObject({ code: 'unsupported' });
  expect(await api.leaveDemo()).toEqual({ state: 'empty', hasProfile: false });
});

test('the demo is remembered, keeps its data on another port, and can be reset', async () => {
  const { launch } = laptop();
  const first = launch();
  await first.api.openDemo();
  const { id: connectionId, url } = (await first.api.listConnections())[0]!;
  const activity = { type: 'Team Meeting', due: '2031-01-01T10:00Z', note: 'Zanzibar', links: [] };
  await first.api.scheduleActivity({ connectionId, ...activity });
  await first.api.sync();
  await first.close();

  const squatter = createServer().listen(Number(new URL(url).port), '127.0.0.1');
  onTestFinished(() => void squatter.close());
  await once(squatter, 'listening');

  const second = launch();
  expect(await second.api.getSession()).toMatchObject({ demo: true });
  expect(await second.api.sync({ full: true })).toMatchObject({ upToDate: true });
  expect(await second.api.search({ text: 'Zanzibar' })).toMatchObject([{ pending: null }]);

  await second.api.resetDemo();
  await second.api.sync();
  expect(await second.api.search({ text: 'Zanzibar' })).toEqual([]);
  await second.api.leaveDemo();
  await second.close();
  expect(await launch().api.getSession()).toMatchObject({ state: 'empty' });
});

test('a damaged demo does not keep the app from starting, and a reset cures it', async () => {
  const { launch, dataDir } = laptop();
  const first = launch(true);
  await first.close();
  writeFileSync(join(dataDir, 'demo', 'profile.json'), '{');

  const { api } = launch(true);
  expect(await api.getSession()).toMatchObject({ state: 'empty' });
  await expect(api.openDemo()).rejects.toMatchObject({ code: 'damaged-file' });
  expect(await api.resetDemo()).toMatchObject({ state: 'open', demo: true });
});
