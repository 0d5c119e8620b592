import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { NOW, open, updatedSince, valuesOf } from './testing/client.ts';

const OBJECTS = ['client_client', 'companies', 'deals'];
const SCHEDULED = '/activities/scheduled-activity';

function folder() {
  const path = mkdtempSync(join(tmpdir(), 'satchel-sandbox-'));
  onTestFinished(() => rmSync(path, { recursive: true }));
  return path;
}

const visit = (sandbox) => ({
  activity_object_name: 'site_visit',
  due_datetime: '2026-05-07T15:00:00Z',
  employee_id: sandbox.me.id,
});

describe('the seed', () => {
  test.each([0, 1, 2, 3, 12, 2000])(
    'size %i gives that many records, uniquely named',
    async (size) => {
      const { sandbox } = await open({ size });
      const all = OBJECTS.flatMap((object) => sandbox.records.list(object));
      expect(all).toHaveLength(size);
      expect(new Set(all.map(({ values }) => values.name ?? values.email)).size).toBe(size);
      const activities = [...sandbox.scheduled.list(), ...sandbox.logged.list()];
      expect(activities.length > 0).toBe(size > 0);
      for (const { object, id } of activities.flatMap(({ links }) => links)) {
        expect(sandbox.records.get(object, id)).toBeDefined();
      }
    },
  );

  test('follows the seed number, and has awkward names even when small', async () => {
    const [a, b, c] = await Promise.all(
      [1, 1, 2].map(async (seed) => {
        const { sandbox } = await open({ seed, size: 24 });
        return JSON.stringify(OBJECTS.map((object) => sandbox.records.list(object)));
      }),
    );
    expect(a).toBe(b);
    expect(a).not.toBe(c);
    for (const text of [
      'José',
      'Łukasz',
      'Søren',
      'straße',
      "O'Brien",
      '北京華東營造公司',
      '+14155550123',
    ]) {
      expect(a).toContain(text);
    }
  });

  test('gives the user a busy day in working hours, and history in the past', async () => {
    const { sandbox } = await open({ size: 200 });
    const mine = sandbox.scheduled
      .list()
      .filter(({ employeeId, completedAt }) => employeeId === sandbox.me.id && !completedAt)
      .map(({ due }) => new Date(due));
    expect(mine.filter((due) => due.toDateString() === new Date(NOW).toDateString())).toHaveLength(
      6,
    );
    expect(mine.every((due) => due.getHours() >= 8 && due.getHours() < 17)).toBe(true);
    expect(sandbox.logged.list().every(({ loggedAt }) => Date.parse(loggedAt) < NOW)).toBe(true);
  });

  test('serves pages from anywhere in a million records', async () => {
    const { sandbox, call, get } = await open({ size: 1_000_000 });
    const search = async (query, body?) =>
      (await call('POST', `/records/client_client/search?${query}`, body)).body;
    const deep = await search('ordering=updated&page_size=2&page=200000');
    expect(deep.count).toBe(500_000);
    const [first, second] = deep.results;
    expect(await get(`/records/client_client/${first.id}`)).toEqual(first);
    sandbox.records.edit('client_client', first.id, { city: 'Reno' });
    const rest = await search(
      'ordering=updated&page_size=1',
      updatedSince(valuesOf(first).updated),
    );
    expect([rest.count, rest.results[0].id]).toEqual([100_002, second.id]);
  });

  test('refuses a size that is not a whole number', async () => {
    await expect(open({ size: -1 })).rejects.toThrow('size must be a whole number');
  });
});

describe('the server', () => {
  test('stops, cutting held requests, and starts again with its data', async () => {
    const { sandbox, call, get } = await open();
    const { body } = await call('POST', SCHEDULED, visit(sandbox));
    sandbox.intercept({ path: '/role', times: 1 }, () => sandbox.stop());
    await expect(get('/role')).rejects.toThrow();
    await expect(get('/team')).rejects.toThrow();
    await sandbox.start();
    expect(await get(`${SCHEDULED}/${body.id}`)).toEqual(body);
  });

  test('has a write on disk before its reply, and survives a torn last line', async () => {
    const stateDir = folder();
    const file = join(stateDir, 'kizen.jsonl');
    const { sandbox, call } = await open({ stateDir, size: 400 });
    const { body } = await call('POST', SCHEDULED, visit(sandbox));
    expect(readFileSync(file, 'utf8')).toContain(body.id);
    const [gone, renamed] = sandbox.records.list('companies');
    sandbox.records.archive('companies', gone.id);
    sandbox.records.edit('companies', renamed.id, { name: 'Café Nuevo', city: null });
    sandbox.scheduled.delete(sandbox.scheduled.list()[0].id);
    expect(statSync(file).size).toBeLessThan(5000);
    await sandbox.stop();
    appendFileSync(file, '[["sched');

    const { sandbox: again } = await open({ stateDir, size: 5, now: () => NOW + 1e9 });
    expect(again.url).toBe(sandbox.url);
    expect(again.records.list('companies')).toEqual(sandbox.records.list('companies'));
    expect(again.scheduled.list()).toEqual(sandbox.scheduled.list());
    const { id } = again.scheduled.add({ type: 'tasting', due: '2026-06-01T10:00:00Z' });
    expect(id).not.toBe(body.id);
    expect((await open({ stateDir })).sandbox.scheduled.get(id)).toBeDefined();
  });

  test('can drop a reply after storing the write, or replace one without storing it', async () => {
    const { sandbox, call } = await open({ size: 0 });
    sandbox.intercept({ method: 'POST', times: 1 }, async (_, proceed) => {
      await proceed();
      return 'drop';
    });
    const remove = sandbox.intercept(
      { path: /scheduled/ },
      () => new Response('', { status: 502 }),
    );
    await expect(call('POST', SCHEDULED, visit(sandbox))).rejects.toThrow();
    await call('POST', SCHEDULED, visit(sandbox));
    expect(sandbox.scheduled.list()).toHaveLength(1);
    remove();
    await call('POST', SCHEDULED, visit(sandbox));
    expect(sandbox.requests.map(({ status }) => status)).toEqual(['dropped', 502, 201]);
    expect(sandbox.requests[0]).toMatchObject({ path: SCHEDULED, body: visit(sandbox) });
  });

  test('can change rows between pages', async () => {
    const { sandbox, call } = await open({ maxPageSize: 2 });
    sandbox.intercept({ when: ({ query }) => query.page === '2' }, () =>
      sandbox.records.add('companies', { name: 'Latecomer' }),
    );
    const one = await call('POST', '/records/companies/search');
    const two = await call('POST', '/records/companies/search?page=2');
    expect(two.body.results[0].id).toBe(one.body.results[1].id);
  });
});
