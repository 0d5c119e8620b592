import { describe, expect, onTestFinished, test } from 'vitest';
import { startComindSandbox } from '../sandbox/comind/index.ts';
import { startKizenSandbox } from '../sandbox/kizen/index.ts';
import { startQActionSandbox } from '../sandbox/qaction/index.ts';
import { startTeambridgeSandbox } from '../sandbox/teambridge/index.ts';
import { shell } from './testing/shell.ts';

describe.each([
  ['kizen', startKizenSandbox, /\/(team|role|categories|stages|tags)$/, 'Companies', 'name'],
  ['comind', startComindSandbox, /common$|\/USER\/|^\/schema\/|history$/, 'Clients', 'title'],
  ['qaction', startQActionSandbox, /^\/(lov|workflow|classification)/, 'Customers', 'Name'],
  ['teambridge', startTeambridgeSandbox, /^\/v1\/(mappings|timezones)/, 'Locations', 'Name'],
] as const)('%s, with no optional route or setting', (platform, start, optional, title, field) => {
  async function synced(size: number, status: number) {
    const user = shell();
    const server = await start({ size });
    onTestFinished(() => server.stop());
    server.intercept({ path: optional }, () => new Response('<h1>No</h1>', { status }));
    const sets = Object.entries('settings' in server ? server.settings : {})
      .filter(([key]) => ['tokenUrl', 'types', 'requestsPerMinute'].includes(key))
      .flatMap(([key, value]) => ['--set', `${key}=${value}`]);
    const connect = ['connect', platform, '--name', 'it', '--url', server.url, ...sets];
    const { code, err } = await user.start(connect, JSON.stringify(server.secrets)).ended;
    expect(code, err).toBe(0);
    await user.json('sync');
    const collections: { title: string; ref: string }[] = await user.json('collections');
    const within = collections.find((each) => each.title === title)!.ref;
    return { ...user, found: await user.json('search', '--in', within) };
  }

  test('syncs an empty account', async () => {
    expect((await synced(0, 403)).found).toEqual([]);
  });

  test('finds, edits and shows a record', async () => {
    const { json, found } = await synced(10, 404);
    await json('edit', found[0].ref, `${field}=Zephyr`);
    await json('sync');
    expect(await json('outbox')).toEqual([]);
    expect(await json('show', found[0].ref)).toMatchObject({ values: { [field]: 'Zephyr' } });
  });
});
