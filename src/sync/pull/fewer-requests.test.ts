import { describe, expect, onTestFinished, test } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../domain/clock.ts';
import { startTeambridgeSandbox } from '../../sandbox/teambridge/index.ts';
import { collectionId } from '../../sandbox/teambridge/model.ts';
import { saveHint } from '../../store/journal/hints.ts';
import { openStore } from '../../store/store.ts';
import { skippingClock } from '../../testing/clocks.ts';
import { connected } from '../../testing/conformance/connected.ts';
import { openLaptop } from '../../testing/laptop.ts';
import { ADAPTERS } from '../../testing/simulation/platforms.ts';
import { iso } from './testing/deals.ts';

describe('a large dated collection', () => {
  async function withShifts(laptopAhead = 0) {
    const clock = skippingClock();
    const sandbox = await startTeambridgeSandbox({ size: 0, shifts: 520, now: clock.now });
    onTestFinished(() => sandbox.stop());
    const { api } = openLaptop({ ...clock, now: () => clock.time + laptopAhead });
    const { url, secrets, settings, records, requests } = sandbox;
    await api.addConnection({ platform: 'teambridge', name: 'it', url, secrets, settings });
    const address = await api.resolveCollectionRef({ ref: `it/${collectionId('Shifts')}` });
    const listing = { path: `/v1/collections/${address.collectionId}/records` };
    const { event } = await api.getCollection(address);
    /** Gives the number of pages that it read. */
    const sync = async (options = {}) => {
      requests.length = 0;
      clock.time += 5 * MINUTE;
      expect(await api.sync({ requested: false, ...options })).toMatchObject({ upToDate: true });
      return requests.filter(({ path }) => path === listing.path).length;
    };
    await sync();
    const startOf = ({ values }) => Date.parse(values['Start Time']);
    const byDate = records.list('Shifts').sort((a, b) => startOf(a) - startOf(b));
    const held = (id: string) =>
      api.getRecord({ ...address, id }).then(
        ({ values }) => Date.parse(values[event.at]),
        () => 'gone',
      );
    const move = (id: string, days: number) => {
      const start = Math.floor((clock.time + days * DAY) / HOUR) * HOUR;
      records.edit('Shifts', id, { 'Start Time': iso(start) });
      return start;
    };
    return { api, sandbox, clock, listing, sync, byDate, held, move };
  }

  test('is read by its window, and whole daily and on request', async () => {
    const { api, clock, sync, byDate, held, move } = await withShifts();
    const [old, coming] = [byDate[0].id, byDate.at(-1).id];
    const [oldStart, comingStart] = [move(old, -200), move(coming, 2)];
    expect(await sync()).toBeLessThanOrEqual(3);
    expect([await held(coming), (await held(old)) === oldStart]).toEqual([comingStart, false]);
    const [{ lagging }] = (await api.getStatus()).connections;
    expect(lagging).toMatchObject([{ title: 'Shifts', cause: 'older' }]);
    clock.time += 2 * HOUR;
    expect((await api.sync()).summary).toMatch(/^Up to date · synced just now, some of it 2 h/);
    clock.time += DAY;
    expect(await sync()).toBe(11);
    expect(await held(old)).toBe(oldStart);
    expect(await sync({ full: true })).toBe(11);
  });

  test("has its window set by the server's clock", async () => {
    const { sync, byDate, held, move } = await withShifts(365 * DAY);
    const start = move(byDate.at(-1).id, 2);
    expect(await sync()).toBeLessThanOrEqual(3);
    expect(await held(byDate.at(-1).id)).toBe(start);
  });

  test('keeps a row that leaves the window, and drops one deleted in it', async () => {
    const { sandbox, clock, sync, byDate, held, move } = await withShifts();
    const [moved, deleted] = byDate.slice(-2).map(({ id }) => id);
    const start = move(moved, -100);
    sandbox.records.delete('Shifts', deleted);
    expect(await sync()).toBeLessThanOrEqual(3);
    expect([await held(moved), await held(deleted)]).toEqual([start, 'gone']);
    clock.time += 20 * HOUR;
    expect(await sync()).toBeLessThanOrEqual(3);
  });

  test('is read whole when its total disagrees, or the filter is refused', async () => {
    const { sandbox, listing, sync, byDate, held, move } = await withShifts();
    sandbox.records.delete('Shifts', byDate[0].id);
    await sync();
    const undated = sandbox.records.add('Shifts', {});
    await sync();
    expect([await held(byDate[0].id), await held(undated.id)]).toEqual(['gone', NaN]);
    const isFiltered = ({ query }) => Object.keys(query).some((key) => key.endsWith('_gte'));
    sandbox.intercept({ ...listing, when: isFiltered }, () =>
      Response.json({ data: null, error: 'UNSUPPORTED_FIELD_TYPE' }, { status: 400 }),
    );
    const start = move(byDate[1].id, -150);
    await sync();
    expect(await held(byDate[1].id)).toBe(start);
  });
});

describe('a large collection of activities', () => {
  async function withOverdue(count: number) {
    const { server, clock, sync, laptop, onServer } = await connected(ADAPTERS.teambridge);
    const due = iso(clock.time - 30 * DAY);
    const add = (Subject: string, more = {}) => server.activity.add({ Subject, Due: due, ...more });
    for (let n = 0; n < 520; n++) add(`Visit ${n}`, { Done: true });
    for (let n = 0; n < count; n++) add('Overdue', { Notes: 'Overdue' });
    add('Undated', { Notes: 'Undated', Due: null });
    const [overdue, [undated]] = ['Overdue', 'Undated'].map((note) => onServer('activity', note));
    await sync({ full: true });
    let requests = 0;
    server.intercept({ path: new RegExp(server.activity.collection) }, () => void requests++);
    const open = async () => {
      const counts = await laptop.api.countAgenda({ whose: 'everyone' });
      return counts.overdue + counts.today;
    };
    return { server, sync, overdue, undated, open, requests: () => requests };
  }

  test.each([
    [2, 5],
    [40, 12],
  ])(
    'with %i long overdue, one done elsewhere leaves Today in %i requests',
    async (count, cost) => {
      const { server, sync, overdue, undated, open, requests } = await withOverdue(count);
      expect(await open()).toBe(count + 1);
      for (const { id } of [overdue[0], undated]) server.activity.edit(id, { Done: true });
      expect(await sync()).toMatchObject({ upToDate: true });
      expect([await open(), requests()]).toEqual([count - 1, cost]);
    },
  );
});

async function counted(platform: string) {
  const story = await connected(ADAPTERS[platform]);
  const customer = story.add('record', 'Pine Mill');
  story.clock.time += HOUR;
  const paths: string[] = [];
  const stopCounting = story.server.intercept({}, ({ path }) => void paths.push(path));
  /** Gives the requests of the last of these periodic syncs. */
  const after = async (...minutes: number[]) => {
    for (const wait of minutes) {
      paths.length = 0;
      story.clock.time += (wait - 1) * MINUTE;
      await story.sync();
    }
    return [...paths];
  };
  await after(1);
  return { ...story, customer, after, stopCounting };
}

describe('a collection that seldom changes', () => {
  async function quiet() {
    const story = await counted('teambridge');
    await story.after(60, 60, 60);
    story.server.record.edit(story.customer, { City: 'Tulsa' });
    const city = async () => (await story.mirrored('record'))[story.customer].City;
    return { ...story, city };
  }

  test("is read hourly while the day's plan is read on each sync, and the status says so", async () => {
    const { after, city, laptop, server } = await quiet();
    expect(await after(40)).toEqual([`/v1/collections/${server.activity.collection}/records`]);
    const { summary, connections } = await laptop.api.getStatus();
    expect(summary).toBe('Up to date · synced just now, some of it 40 min ago');
    expect(connections[0].lagging).toContainEqual(
      expect.objectContaining({ title: 'Locations', cause: 'quiet' }),
    );
    await after(20);
    expect(await city()).toBe('Tulsa');
    expect(await after(5)).toContain(`/v1/collections/${server.record.collection}/records`);
  });

  test('is read when the only other one fails, so that the fault is put down to that one', async () => {
    const { after, laptop, server, stopCounting } = await quiet();
    stopCounting();
    const path = `/v1/collections/${server.activity.collection}/records`;
    server.intercept({ path }, () => Response.json({ data: null, error: 'Oops' }, { status: 500 }));
    await after(5);
    expect((await laptop.api.getStatus()).connections).toMatchObject([
      { problem: null, troubles: [{ title: 'Site Visits' }] },
    ]);
  });

  test.each([
    'a person asks',
    'the user writes to it',
    'a webhook names it',
    'the clock is put back',
  ])('is read at once when %s', async (cause) => {
    const { after, city, laptop, addressOf, idOf, add } = await quiet();
    if (cause === 'a person asks') await laptop.api.sync();
    if (cause === 'the user writes to it') {
      const values = { [await idOf('record', 'Name')]: 'Oak Mill' };
      await laptop.api.createRecord({ ...(await addressOf('record')), values });
    }
    if (cause === 'a webhook names it') {
      const { connectionId, collectionId } = await addressOf('record');
      const hint = { eventId: 'e-1', collectionId, recordId: add('record', 'Oak Mill') };
      const store = openStore(laptop.dir, { key: laptop.databaseKey });
      saveHint(store.journal, connectionId, hint, 0);
      store.close();
    }
    await after(cause === 'the clock is put back' ? -20 : 5);
    expect(await city()).toBe('Tulsa');
  });
});

test("Kizen's logs are listed hourly once they are quiet", async () => {
  const { after } = await counted('kizen');
  const isLogs = (path: string) => path.endsWith('/responses');
  expect((await after(5)).some(isLogs)).toBe(true);
  expect((await after(60, 60, 5)).some(isLogs)).toBe(false);
  expect((await after(55)).some(isLogs)).toBe(true);
});

describe('Comind.work', () => {
  const IDLE = ['/tickets/list', '/tickets/history'];

  test('covers all apps in two requests, and asks only the app that changed', async () => {
    const { after, server, customer, mirrored, remote } = await counted('comind');
    expect(await after(5)).toEqual(IDLE);
    server.record.edit(customer, { c_city: 'Tulsa' });
    const asked = new Set((await after(5)).map((path) => path.split('/tickets')[0]));
    expect(asked).toEqual(new Set(['', '/w/CRM/a/CLIENT']));
    expect(await mirrored('record')).toEqual(remote('record'));
    expect(await after(5, 5)).toEqual(IDLE);
  });

  test('finds a row that appears late, with an older time', async () => {
    const { after, clock, add, mirrored, remote } = await counted('comind');
    add('record', 'Oak Mill');
    await after(1);
    clock.time -= 3 * MINUTE;
    add('record', 'Late Mill');
    await after(8);
    expect(await mirrored('record')).toEqual(remote('record'));
  });

  test("misses no app's change when another's row moves between two pages", async () => {
    const { server, clock, sync, add, mirrored, remote } = await connected(ADAPTERS.comind, {
      maxPageSize: 2,
    });
    const customer = add('record', 'Pine Mill');
    clock.time += HOUR;
    await sync();
    clock.time += MINUTE;
    const tasks = ['One', 'Two'].map((name) => add('activity', name));
    clock.time += MINUTE;
    server.record.edit(customer, { c_city: 'Tulsa' });
    clock.time += MINUTE;
    let pages = 0;
    server.intercept({ path: '/tickets/list' }, () => {
      if (++pages === 2) server.activity.edit(tasks[0], { title: 'Moved' });
    });
    await sync();
    expect(await mirrored('record')).toEqual(remote('record'));
  });

  test.each([404, 500])('asks each app where the tenant answers %i', async (status) => {
    const { server, sync, add, mirrored, remote } = await connected(ADAPTERS.comind);
    await sync();
    server.intercept({ path: /^\/tickets\/(list|history)$/ }, () => Response.json({}, { status }));
    add('record', 'Oak Mill');
    expect(await sync()).toMatchObject({ upToDate: true });
    expect(await mirrored('record')).toEqual(remote('record'));
  });
});
