import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { MOST_REQUESTS } from '../../../connectors/checkup/traffic.ts';
import { MINUTE } from '../../../domain/clock.ts';
import { clinic, idsWith, PLATFORM_IDS, resultOf } from './testing/clinic.ts';

/** Everything else that is not a GET would be a write. */
const READING_POSTS = /\/(search|responses|tickets\/(list|history)|login|oauth\/token)$/;

const HEALTHY = {
  kizen: { size: 2500, type: 'site_visit' },
  teambridge: { size: 120, type: 'Review' },
  comind: { size: 330, type: 'Review' },
  qaction: { size: 200, type: 'Review' },
};

function databasesIn(dir: string) {
  const files = readdirSync(dir).filter((name) => /\.db(-wal)?$/.test(name));
  expect(files).toEqual(expect.arrayContaining(['journal.db', 'mirror.db']));
  return files.map((name) =>
    createHash('sha1')
      .update(readFileSync(join(dir, name)))
      .digest('hex'),
  );
}

test.each(PLATFORM_IDS)(
  '%s: a healthy account passes every check, and nothing is written anywhere',
  async (platform) => {
    const { size, type } = HEALTHY[platform];
    const { laptop, sandbox, connectionId, check } = await clinic(platform, { size });
    const { api } = laptop;
    await api.sync();
    const [{ collections }] = await api.listConnections();
    const place = collections.find(({ title }) =>
      /^(Companies|Locations|Clients|Customers)$/.test(title),
    );
    const [{ id }] = (await api.listRecords(place!)).rows;
    const visit = { connectionId, type, due: '2027-02-01T10:00:00.000Z', links: [{ id }] };
    await api.scheduleActivity({ ...visit, note: 'Sent, so that one record has a marker' });
    await api.sync({ requested: false });
    await api.scheduleActivity({ ...visit, due: '2027-02-02T10:00:00.000Z', note: 'Unsent' });
    const before = databasesIn(laptop.dir);

    const checkup = await check();

    expect(checkup.checks.filter(({ outcome }) => /failed|unsettled/.test(outcome))).toEqual([]);
    expect(checkup.checks.length).toBeGreaterThanOrEqual(18);
    expect(checkup.requests).toBe(sandbox.requests.length);
    expect(checkup.requests).toBeLessThan(100);
    expect(
      sandbox.requests.filter(
        ({ method, path }) => method !== 'GET' && !(method === 'POST' && READING_POSTS.test(path)),
      ),
    ).toEqual([]);
    expect(databasesIn(laptop.dir)).toEqual(before);
    expect(await api.listOutbox()).toMatchObject([{ state: 'pending' }]);
  },
  60_000,
);

test.each(PLATFORM_IDS)('%s: an empty account settles little, and fails nothing', async (id) => {
  const checkup = await (await clinic(id, { size: 0 })).check();
  expect(checkup.checks.filter(({ outcome }) => outcome === 'failed')).toEqual([]);
  expect(idsWith(checkup, 'unsettled')).toContain('page-size');
  const needRecords = /^(ordering|modified-since|date-window|marker-lookup)$/;
  expect(idsWith(checkup, 'passed').filter((each) => needRecords.test(each))).toEqual([]);
});

test('49 collections take few requests, at a pace that is shared with the syncs', async () => {
  const limit = 40;
  const { sandbox, laptop, clock, check } = await clinic(
    'teambridge',
    { largeAccount: true, size: 20, users: 300 },
    { requestsPerMinute: String(limit) },
  );
  const times: number[] = [];
  sandbox.intercept({ path: /^\/v1/ }, () => void times.push(clock.now()));
  const checkup = await check();
  expect(checkup.checks.filter(({ outcome }) => outcome === 'failed')).toEqual([]);
  expect(resultOf(checkup, 'permissions')?.found).toContain('49 collections');
  expect(checkup.requests).toBeLessThan(140);

  sandbox.fault('unauthorized');
  await check();
  await laptop.api.sync();
  const inMinuteFrom = (start: number) => times.filter((at) => at >= start && at < start + MINUTE);
  expect(Math.max(...times.map((start) => inMinuteFrom(start).length))).toBeLessThanOrEqual(limit);
});

test('an account that needs too many requests is left partly unchecked', async () => {
  const { sandbox, rewrite, check } = await clinic('teambridge', { size: 0 });
  rewrite(/^\/v1\/collections$/, ({ data }) => {
    const all: object[] = data['collections'];
    all.push(...Array.from({ length: MOST_REQUESTS }, () => all[1]));
  });
  const checkup = await check();
  expect(sandbox.requests).toHaveLength(MOST_REQUESTS);
  expect(idsWith(checkup, 'failed')).toEqual([]);
  expect(resultOf(checkup, 'rest')).toMatchObject({
    outcome: 'unsettled',
    found: expect.stringContaining('400 requests'),
  });
});

test.each(PLATFORM_IDS)('%s: no request follows a 429, however short its wait', async (id) => {
  const { sandbox, check } = await clinic(id);
  const { requests } = await check();
  sandbox.intercept(
    { when: () => sandbox.requests.length === requests - 8 },
    () => new Response(null, { status: 429, headers: { 'Retry-After': '1' } }),
  );
  const checkup = await check();
  expect(sandbox.requests).toHaveLength(requests - 8);
  expect(idsWith(checkup, 'failed')).toEqual(['rate-limit']);
  expect(idsWith(checkup, 'passed')).toContain('permissions');
  expect(checkup.checks.at(-1)).toMatchObject({ id: 'rest', outcome: 'unsettled' });
});

test.each(['sync', 'check'])('a checkup waits out the Retry-After that a %s met', async (first) => {
  const { sandbox, laptop, clock, check } = await clinic('qaction', { size: 0 });
  let isLimited = true;
  sandbox.intercept(
    { when: () => isLimited },
    () => new Response(null, { status: 429, headers: { 'Retry-After': '600' } }),
  );
  await (first === 'sync' ? laptop.api.sync() : check());
  isLimited = false;
  expect(resultOf(await check(), 'rate-limit')?.advice).toContain('10 minutes');
  expect(sandbox.requests).toEqual([]);
  await clock.sleep(10 * MINUTE);
  expect(resultOf(await check(), 'rate-limit')?.outcome).toBe('passed');
});

test('a checkup shows its progress, and stopping it ends its requests', async () => {
  const { sandbox, laptop, connectionId, check, savedPage } = await clinic('qaction');
  const { api } = laptop;
  const mend = sandbox.fault('no-answer', { path: '/classification' });
  const running = check();
  while (sandbox.requests.at(-1)?.path !== '/classification') await setImmediate();
  const requests = sandbox.requests.length;
  expect(await api.getCheckupProgress({ connectionId })).toMatchObject({
    current: 'Collections and fields',
    checks: [{ id: 'access' }, { id: 'clock' }],
    requests,
  });
  await api.stopCheckup({ connectionId });
  await expect(running).rejects.toThrow('The check was stopped.');
  expect(sandbox.requests).toHaveLength(requests);
  expect(await api.getCheckupProgress({ connectionId })).toBeNull();
  await expect(savedPage()).rejects.toThrow('no results to save');
  mend();
  expect(idsWith(await check(), 'failed')).toEqual([]);
});

test('collections that are left out of the sync are not listed', async () => {
  const { sandbox, laptop, connectionId, check } = await clinic('comind');
  await laptop.api.updateConnection({ connectionId, excluded: ['CRM!CLIENT'] });
  sandbox.fault('forbidden', { path: /CLIENT/ });
  expect(idsWith(await check(), 'failed')).toEqual([]);
});
