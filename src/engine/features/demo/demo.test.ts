import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { openOrCreateDemoProfile } from '../../profile/profile.ts';
import { skippingClock } from '../../../testing/clocks.ts';
import { scratchFolder } from '../../../testing/folders.ts';
import { memoryKeychain } from '../../../testing/keychains.ts';
import { openDemoEngine } from './demo.ts';
import { DEMO_PLATFORMS } from '../../../sandbox/demo.ts';

test('an old demo gains the platforms it lacks, and follows ports that moved', async () => {
  const host = { fetch, clock: skippingClock(), keychain: memoryKeychain() };
  const dir = scratchFolder();
  const open = async () => openDemoEngine(await openOrCreateDemoProfile(dir, host.keychain), host);
  const first = await open();
  const [lacking, ...kept] = await first.api.listConnections();
  await first.api.removeConnection({ connectionId: lacking.id });
  await first.close();
  for (const { url } of kept) {
    const squatter = createServer((socket) => socket.destroy());
    await once(squatter.listen(Number(new URL(url).port), '127.0.0.1'), 'listening');
    onTestFinished(() => void squatter.close());
  }

  const { api, close } = await open();
  onTestFinished(close);
  const connections = await api.listConnections();
  expect(connections).toHaveLength(DEMO_PLATFORMS.length);
  expect(connections.flatMap(({ delivery }) => delivery ?? [])).toMatchObject([
    { mode: 'record', misfit: null },
  ]);
  expect(connections.map(({ cannotSchedule }) => cannotSchedule)).toEqual(
    connections.map(() => null),
  );
  for (const { id, url } of kept) {
    expect(connections.find((each) => each.id === id)?.url).toMatch(/^http/);
    expect(JSON.stringify(connections)).not.toContain(new URL(url).host);
  }
  expect(await api.sync()).toMatchObject({ upToDate: true });
}, 120_000);
