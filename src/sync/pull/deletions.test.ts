import { expect, test } from 'vitest';
import { HOUR } from '../../domain/clock.ts';
import { skippingClock } from '../../testing/clocks.ts';
import { withDeals } from './testing/deals.ts';

test('what is archived leaves lists, search and timelines within the hour', async () => {
  const clock = skippingClock();
  const deals = await withDeals(3, {}, clock);
  const { laptop, sandbox, ids } = deals;
  const gone = deals.add('Walnut order');
  const links = [{ object: 'deals' as const, id: ids[0] }];
  const call = sandbox.logged.add({ type: 'phone_call', notes: 'About walnuts', links });
  await deals.periodicSync();
  expect(await laptop.api.search({ text: 'walnut' })).toHaveLength(2);
  expect(await deals.history(ids[0])).toHaveLength(1);

  sandbox.records.archive('deals', gone);
  sandbox.logged.delete(call.id);
  clock.time += HOUR;
  expect(await deals.periodicSync()).toMatchObject({ upToDate: true });
  expect(await deals.mirrored()).toEqual(deals.onServer());
  expect(await laptop.api.search({ text: 'walnut' })).toEqual([]);
  expect(await deals.history(ids[0])).toEqual([]);
  await expect(deals.history(gone)).rejects.toThrow(/not on this computer/);
});

test('a listing of 40% deletes nothing that can be read by id, and says incomplete', async () => {
  const deals = await withDeals(30, { maxPageSize: 100 });
  const { laptop, sandbox } = deals;
  await deals.periodicSync();
  const mend = sandbox.fault('partial-listing');
  sandbox.records.archive('deals', deals.ids[29]);
  expect((await laptop.api.sync({ full: true })).summary).toMatch(/^Deals incomplete/);
  expect(await deals.mirrored()).toEqual(deals.onServer());
  mend();
  expect(await deals.periodicSync()).toMatchObject({ upToDate: true });
});

test('a record that cannot be checked is kept', async () => {
  const deals = await withDeals(3);
  await deals.periodicSync();
  deals.sandbox.records.archive('deals', deals.ids[0]);
  const mend = deals.sandbox.fault('server-error', { path: new RegExp(deals.ids[0]) });
  expect(await deals.laptop.api.sync({ full: true })).toMatchObject({ upToDate: false });
  expect(await deals.mirrored()).toHaveProperty(deals.ids[0]);
  mend();
  expect(await deals.periodicSync()).toMatchObject({ upToDate: true });
  expect(await deals.mirrored()).toEqual(deals.onServer());
});

test('when most of a collection is gone, it asks first', async () => {
  const deals = await withDeals(20);
  const { laptop, sandbox } = deals;
  await deals.periodicSync();
  for (const id of deals.ids.slice(4)) sandbox.records.archive('deals', id);
  const { summary, connections } = await laptop.api.sync({ full: true });
  expect(summary).toMatch(/^Deals needs a decision/);
  expect(connections[0].troubles[0].message).toMatch(/^16 of 20 records seem to be gone/);
  await deals.periodicSync();
  expect(Object.keys(await deals.mirrored())).toHaveLength(20);
  await laptop.api.approveDeletions(deals.address);
  expect(await deals.periodicSync()).toMatchObject({ upToDate: true });
  expect(await deals.mirrored()).toEqual(deals.onServer());
});

test('a large collection is counted hourly, and scanned only if it has shrunk', async () => {
  const clock = skippingClock();
  const deals = await withDeals(10_002, { maxPageSize: 1000 }, clock);
  const pageSizesOfSync = async () => {
    const before = deals.listings().length;
    expect(await deals.periodicSync()).toMatchObject({ upToDate: true });
    return deals
      .listings()
      .slice(before)
      .map(({ query }) => query.page_size);
  };
  expect((await pageSizesOfSync()).at(-1)).toBe('1');
  clock.time += HOUR;
  expect(await pageSizesOfSync()).toEqual(['1000', '1']);

  deals.sandbox.records.archive('deals', deals.ids[7]);
  deals.add('Takes its place in the count');
  expect(await pageSizesOfSync()).toEqual(['1000']);
  clock.time += HOUR;
  await pageSizesOfSync();
  await expect(deals.history(deals.ids[7])).rejects.toThrow(/not on this computer/);
}, 120_000);
