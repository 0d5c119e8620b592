import { describe, expect, test } from 'vitest';
import { platforms } from '../../connectors/registry.ts';
import { DEMO_PLATFORMS } from '../../sandbox/demo.ts';
import { connected, PLATFORMS, withCustomer } from './connected.ts';

test('every platform has an adapter and is in the demo', () => {
  const ids = platforms.map(({ id }) => id).sort();
  expect(PLATFORMS.map(([id]) => id).sort()).toEqual(ids);
  expect(DEMO_PLATFORMS.map(({ platform }) => platform).sort()).toEqual(ids);
});

describe.each(PLATFORMS)('%s', (_id, adapter) => {
  async function withPages() {
    const story = await connected(adapter, { maxPageSize: 5 });
    // More than one page even where a platform's page size is fixed.
    const ids = Array.from({ length: 62 }, (_, n) => story.add('record', `Café 北京 ${n}`));
    return { ...story, ids };
  }

  test('the first pull brings every page', async () => {
    const { sync, mirrored, remote, add, laptop } = await withPages();
    add('activity', 'Bring samples');
    expect(await sync()).toMatchObject({ upToDate: true });
    expect(await mirrored('record')).toEqual(remote('record'));
    expect(await mirrored('activity')).toEqual(remote('activity'));
    const hits = await laptop.api.search({ text: 'cafe 61', recordsOnly: true });
    expect(hits.map(({ title }) => title)).toContain('Café 北京 61');
    const { upcoming } = await laptop.api.getAgenda({ whose: 'everyone' });
    expect(upcoming.map(({ note }) => note)).toContain('Bring samples');
  });

  test('a later pull brings what was added, changed and cleared', async () => {
    const { server, customer, add, clock, laptop, mirrored, remote } = await withCustomer(adapter);
    const [changed, cleared] = server.record.fields;
    clock.time += 1000;
    server.record.edit(customer, { [changed]: 'second', ...(cleared && { [cleared]: null }) });
    add('record', 'Oak Mill');
    expect(await laptop.api.sync()).toMatchObject({ upToDate: true });
    expect(await mirrored('record')).toEqual(remote('record'));
    expect(remote('record')[customer][changed]).toBe('second');
  });

  test('a deleted record goes, and no other', async () => {
    const { server, sync, ids, mirrored, remote } = await withPages();
    await sync();
    server.record.remove(ids[7]);
    expect(await sync({ full: true })).toMatchObject({ upToDate: true });
    expect(await mirrored('record')).not.toHaveProperty([ids[7]]);
    expect(await mirrored('record')).toEqual(remote('record'));
  });

  test.each(['first', 'last'] as const)(
    'no record is lost when the %s ones go and pages shift during a pull',
    async (end) => {
      const { server, sync, ids, mirrored, remote } = await withPages();
      const doomed = end === 'first' ? ids.slice(0, 3) : ids.slice(-3);
      const stop = server.intercept({}, async (_request, proceed) => {
        const isPage = (await (await proceed()).clone().text()).includes('Caf');
        const id = isPage && doomed.pop();
        if (id) server.record.remove(id);
      });
      const { upToDate } = await sync();
      stop();
      expect(doomed.length).toBeLessThan(2);
      if (upToDate) expect(await mirrored('record')).toMatchObject(remote('record'));
      expect(await sync({ full: true })).toMatchObject({ upToDate: true });
      expect(await mirrored('record')).toEqual(remote('record'));
    },
  );

  test('a failing server empties nothing', async () => {
    const { server, sync, mirrored, remote } = await withCustomer(adapter);
    server.intercept({}, () => new Response('Bad gateway', { status: 502 }));
    expect(await sync({ full: true })).toMatchObject({ upToDate: false });
    expect(await mirrored('record')).toEqual(remote('record'));
  });
});
