import { writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { DAY, HOUR } from '../../domain/clock.ts';
import { ADAPTERS } from '../../testing/simulation/platforms.ts';
import { skippingClock } from '../../testing/clocks.ts';
import { openLaptop } from '../../testing/laptop.ts';
import { withDeals, type Deals } from './testing/deals.ts';

const filter = ({ laptop, connectionId }: Deals, rlx: string) =>
  laptop.api.setSetting({ key: 'mirrorFilters', connectionId, value: { deals: rlx } });

async function titlesAfterSync({ periodicSync, mirrored }: Deals) {
  expect((await periodicSync()).connections[0]).toMatchObject({ problem: null, troubles: [] });
  return Object.values(await mirrored()).sort();
}

test('records leave and return with the filter and with their own changes', async () => {
  const clock = skippingClock();
  const deals = await withDeals(24, {}, clock);
  expect(await titlesAfterSync(deals)).toHaveLength(24);
  await filter(deals, 'name = "Deal 1" OR name = "Won"');
  expect(await titlesAfterSync(deals)).toEqual(['Deal 1']);

  deals.sandbox.records.edit('deals', deals.ids[1], { name: 'Lost' });
  deals.sandbox.records.edit('deals', deals.ids[2], { name: 'Won' });
  expect(await titlesAfterSync(deals)).toEqual(['Won']);

  for (const id of deals.ids.slice(4)) deals.sandbox.records.archive('deals', id);
  await clock.sleep(2 * HOUR);
  expect(await titlesAfterSync(deals)).toEqual(['Won']);
  await filter(deals, '');
  expect(await titlesAfterSync(deals)).toEqual(['Deal 0', 'Deal 3', 'Lost', 'Won']);
});

test('a record stays while it has unsent work', async () => {
  const deals = await withDeals(3);
  const { api } = deals.laptop;
  await deals.periodicSync();
  const { fields } = await api.getCollection(deals.address);
  const name = fields.find((field) => field.name === 'name')!.id;
  await api.editRecord({ ...deals.address, id: deals.ids[0], changes: { [name]: 'Mine' } });
  deals.sandbox.records.edit('deals', deals.ids[0], { name: 'Theirs' });
  await filter(deals, 'name = "Deal 2"');
  await deals.periodicSync();
  expect(await api.listOutbox()).toMatchObject([{ state: 'conflict' }]);
  expect(Object.values(await deals.mirrored()).sort()).toEqual(['Deal 2', 'Mine']);
});

test('a filter that does not fit is refused, or holds its collection as it is', async () => {
  const deals = await withDeals(3);
  await deals.periodicSync();
  await expect(filter(deals, 'colour = "red"')).rejects.toThrow(/filter for Deals.*colour/);
  const file = JSON.stringify({ settings: { mirrorFilters: { deals: 'colour = "red"' } } });
  await deals.laptop.restart(() => writeFileSync(deals.laptop.host.systemSettingsFile, file));
  const [{ troubles }] = (await deals.periodicSync()).connections;
  expect(troubles).toMatchObject([{ message: expect.stringContaining('colour') }]);
  expect(await deals.mirrored()).toEqual(deals.onServer());
});

test('history depth drops old finished activities and keeps overdue ones', async () => {
  const { laptop, sandbox, connectionId } = await withDeals(0);
  const daysAgo = (days: number) => new Date(laptop.host.clock.now() - days * DAY).toISOString();
  const add = (note: string, days: number, isDone: boolean) => {
    const { id } = sandbox.scheduled.add({ type: 'team_meeting', note, due: daysAgo(days) });
    if (isDone) sandbox.scheduled.edit(id, { completedAt: daysAgo(days) });
  };
  add('walrus old', 90, true);
  add('walrus overdue', 90, false);
  add('walrus recent', 3, true);
  const kept = async (value: number) => {
    await laptop.api.setSetting({ key: 'historyDays', connectionId, value });
    expect((await laptop.api.sync()).connections[0].troubles).toEqual([]);
    const [{ collectionId }] = (await laptop.api.listSources()).filter(({ ref }) =>
      /sched/.test(ref),
    );
    const { rows } = await laptop.api.listRecords({ connectionId, collectionId });
    return JSON.stringify(rows)
      .match(/(?<=walrus )\w+/g)
      ?.filter((word, i, all) => all.indexOf(word) === i)
      .sort();
  };
  expect(await kept(0)).toEqual(['old', 'overdue', 'recent']);
  expect(await kept(30)).toEqual(['overdue', 'recent']);
  expect(await kept(365)).toEqual(['old', 'overdue', 'recent']);
});

test.each(Object.keys(ADAPTERS))(
  'a filtered %s mirror is complete, and fills again',
  async (platform) => {
    const laptop = openLaptop();
    const server = await ADAPTERS[platform](laptop.host.clock.now, { size: 30 });
    onTestFinished(() => server.stop());
    const { id: connectionId } = await laptop.api.addConnection({
      ...server.connection,
      name: 'a',
    });
    const counts = async (full = false) => {
      expect((await laptop.api.sync({ full })).connections[0]).toMatchObject({
        problem: null,
        troubles: [],
      });
      return (await laptop.api.listConnections())[0].collections;
    };
    const before = await counts();
    const here = { key: 'mirrorFilters', connectionId };
    const value = Object.fromEntries(
      before.map(({ collectionId }) => [collectionId, '$id = "none"']),
    );
    await laptop.api.setSetting({ ...here, value });
    for (const full of [false, false, true])
      expect((await counts(full)).filter(({ count }) => count > 0)).toEqual([]);
    await laptop.api.resetSetting(here);
    expect(await counts()).toEqual(before);
  },
);
