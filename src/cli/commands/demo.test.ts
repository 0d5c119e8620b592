import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { platforms } from '../../connectors/registry.ts';
import { contentsOf, scratchFolder } from '../../testing/folders.ts';
import { shell, shellWithServer } from '../testing/shell.ts';

test('with --profile it leaves a demo that other commands open with no key', async () => {
  const { json, dataDir, keychain, connect } = await shellWithServer();
  const profile = ['--profile', scratchFolder()];
  const { activities } = await json('demo', ...profile);

  expect(activities).toMatchObject(platforms.map(() => ({ arrived: 1 })));
  for (const { record } of activities)
    expect(await json(...profile, 'timeline', record)).toContainEqual(
      expect.objectContaining({ note: 'Booked with no signal', pending: false }),
    );
  expect(await json(...profile, 'sync')).toMatchObject({ upToDate: true });
  const [task] = JSON.stringify(await json(...profile, 'agenda')).match(/[^"]+\/@inbox\/[^"]+/);
  expect(await json(...profile, 'task', task)).toHaveProperty('details');
  expect(await json(...profile, 'act', task, 'Start')).toMatchObject({ outcome: 'done' });
  expect(await json(...profile, 'demo')).toMatchObject({
    activities: platforms.map(() => ({ arrived: 1 })),
  });
  expect((await connect(undefined, ...profile)).err).toContain('is a demo');
  expect([readdirSync(dataDir), keychain.items.size]).toEqual([[], 0]);
});

test('it never touches a real profile', async () => {
  const { satchel, connect } = await shellWithServer();
  const dir = scratchFolder();
  await connect(undefined, '--profile', dir);
  const before = contentsOf(dir);
  expect((await satchel('demo', '--profile', dir)).err).toContain('holds a real profile');
  expect(contentsOf(dir)).toEqual(before);
});

test("it does not take the real profile's place", async () => {
  const { satchel, dataDir } = shell();
  expect((await satchel('demo', '--profile', join(dataDir, 'profile'))).code).toBe(1);
  expect(readdirSync(dataDir)).toEqual([]);
});
