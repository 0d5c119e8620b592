import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startComindSandbox } from '../sandbox/comind/index.ts';
import { startKizenSandbox } from '../sandbox/kizen/index.ts';
import { startQActionSandbox } from '../sandbox/qaction/index.ts';
import { startTeambridgeSandbox } from '../sandbox/teambridge/index.ts';
import { shell } from './testing/shell.ts';

test.each([
  ['kizen', startKizenSandbox, 'Companies', /^it\/companies$/, 'name'],
  ['comind', startComindSandbox, 'Clients', /^it\/CRM!CLIENT$/, 'title'],
  ['qaction', startQActionSandbox, 'Customers', /^it\/EntityCustomer$/, 'Name'],
  ['teambridge', startTeambridgeSandbox, 'Locations', /^it\/[\da-f-]{36}$/, 'Name'],
] as const)(
  'a script on %s needs the network only to connect and sync',
  async (platform, start, title, form, field) => {
    const { json, dataDir, host, ...user } = shell();
    const server = await start({ size: 10 });
    onTestFinished(() => server.stop());
    const settings = Object.entries('settings' in server ? server.settings : {});
    const sets = settings.flatMap(([key, value]) => ['--set', `${key}=${value}`]);
    const connect = ['connect', platform, '--name', 'it', '--url', server.url, ...sets];
    expect(await user.start(connect, JSON.stringify(server.secrets)).ended).toMatchObject({
      code: 0,
    });
    await json('sync');

    let requests = 0;
    host.fetch = (...request) => {
      requests += 1;
      return fetch(...request);
    };
    const collection = (await json('collections')).find(
      (each: { title: string }) => each.title === title,
    );
    expect(collection.ref).toMatch(form);
    const within = ['--in', collection.ref];
    const [{ ref }] = await json('search', ...within, '--limit', '1');
    await json('edit', ref, `${field}=Zephyr`);
    await json(
      'schedule',
      '--record',
      ref,
      '--type',
      'Site Visit',
      '--due',
      '2031-04-10T12:00',
      '--note',
      'Ring',
    );

    expect(await json('show', ref)).toMatchObject({
      ref,
      title: 'Zephyr',
      values: { [field]: 'Zephyr' },
    });
    const only = [...within, '--where', 'title = "Zephyr"'];
    expect(await json('search', ...only)).toMatchObject([{ ref, title: 'Zephyr' }]);
    expect(await json('report', ...only, '--by', field)).toEqual([
      { groups: ['Zephyr'], count: 1 },
    ]);
    expect(await json('export', ...only, '--out', join(dataDir, 'out.csv'))).toMatchObject({
      rows: 1,
    });
    const booked = expect.objectContaining({
      kind: 'scheduled',
      title: 'Site Visit',
      note: 'Ring',
      pending: true,
    });
    expect(await json('timeline', ref)).toContainEqual(booked);
    expect(await json('agenda')).toContainEqual(booked);
    const waiting = { id: expect.any(String), state: 'pending', error: null };
    const outbox = await json('outbox');
    expect(outbox).toMatchObject([waiting, waiting]);
    await json('outbox', 'retry', outbox[0].id);
    expect(await json('status')).toMatchObject({ waiting: 2 });
    expect(requests).toBe(0);

    await json('sync');
    expect(requests).toBeGreaterThan(0);
    expect(await json('outbox')).toEqual([]);
  },
);
