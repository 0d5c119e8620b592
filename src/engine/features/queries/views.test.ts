import { join } from 'node:path';
import { expect, test } from 'vitest';
import { savedSchema } from '../../../store/journal/connections.ts';
import { openStore, storeSchema } from '../../../store/store.ts';
import { fieldRep } from '../../../testing/field-rep.ts';
import { scratchFolder } from '../../../testing/folders.ts';
import { kizenLaptop } from '../../../testing/laptop.ts';

async function manager() {
  const rep = await fieldRep();
  const { laptop } = rep;
  const address = { connectionId: rep.record.connectionId, collectionId: rep.record.collectionId };
  async function view(text: string) {
    const parsed = await laptop.api.parseRlx({ ...address, text });
    if (!parsed.ok) throw new Error(parsed.message);
    return { ...address, condition: parsed.condition };
  }
  const titles = async (text: string) =>
    (await laptop.api.getViewPage({ view: await view(text) })).rows.map(({ title }) => title);
  const { fields } = await laptop.api.getCollection(address);
  return {
    ...rep,
    address,
    view,
    titles,
    seats: fields.find(({ name }) => name === 'seats')?.id ?? '',
  };
}

test('unsent work is filtered and reported on, and goes when it is discarded', async () => {
  const { laptop, record, address, book, titles, seats } = await manager();
  const rlx = 'seats = 4321 AND HAS scheduled (type = "Site Visit" AND person = me)';
  const { entryId } = await laptop.api.editRecord({ ...record, changes: { [seats]: 4321 } });
  expect(await titles(rlx)).toEqual([]);
  await book('Bring samples');
  expect(await titles(rlx)).toEqual(['Zephyr Mill']);

  const view = { ...address, collectionId: '$scheduled' };
  const { rows } = await laptop.api.runReport({
    report: { view, groupBy: [{ field: 'person' }, { field: 'at', unit: 'month' }] },
  });
  expect(rows).toMatchObject([
    { groups: [{ label: 'Dana Reyes' }, { label: '2027-01' }], value: 1 },
  ]);
  const behind = await laptop.api.getViewPage({ view: { ...view, condition: rows[0]?.condition } });
  expect(behind.rows).toMatchObject([{ values: { note: 'Bring samples' } }]);

  await laptop.api.discardEntry({ id: entryId ?? '' });
  expect(await titles('seats = 4321')).toEqual([]);
});

test('a saved view outlives a restart and a removed field, until it is deleted', async () => {
  const { laptop, address, view, titles, seats } = await manager();
  const content = { kind: 'view', view: await view('seats > 10') } as const;
  await expect(laptop.api.createSavedQuery({ name: ' ', content })).rejects.toThrow(
    'Give it a name',
  );
  const { id } = await laptop.api.createSavedQuery({ name: 'Big', content });

  await laptop.restart(() => {
    const store = openStore(laptop.dir, { key: laptop.databaseKey });
    const schema = savedSchema(store.journal, address.connectionId);
    if (!schema) throw new Error('No schema was saved.');
    const collections = schema.collections.map((each) => ({
      ...each,
      fields: each.fields.filter((field) => field.id !== seats),
    }));
    storeSchema(store, address.connectionId, { ...schema, collections });
    store.close();
  });
  await laptop.api.updateSavedQuery({ id, name: 'Large' });
  const problem = expect.stringContaining('Companies no longer has the field "Seats"');
  expect(await laptop.api.listSavedQueries()).toMatchObject([
    { ...content, name: 'Large', problem },
  ]);
  expect(await titles('name contains "zephyr"')).toEqual(['Zephyr Mill']);

  const mended = await laptop.api.updateSavedQuery({
    id,
    content: { kind: 'view', view: address },
  });
  expect(mended).toMatchObject({ name: 'Large', problem: null });
  await laptop.api.deleteSavedQuery({ id });
  expect(await laptop.api.listSavedQueries()).toEqual([]);
});

test('nothing is answered from a collection that is left out', async () => {
  const { laptop, address, view, titles } = await manager();
  const { api } = laptop;
  const where = 'NOT HAS deals VIA company';
  const through = await view(where);
  const content = { kind: 'view', view: through } as const;
  await api.createSavedQuery({ name: 'No deals', content });
  const deals = await api.resolveCollectionRef({ ref: 'crm/deals' });
  await api.setSetting({ ...address, key: 'excludedCollections', value: ['deals'] });

  const cause = 'the records of Deals, which are not on this computer';
  for (const ask of [
    () => titles('HAS deals VIA company (stage = "Won")'),
    () => titles('seats > 1 OR HAS contacts VIA company (HAS company (HAS deals VIA company))'),
    () => titles('HAS scheduled (HAS links IN deals)'),
    () => api.countView({ view: through }),
    () => api.countView({ view: deals }),
    () => api.runReport({ report: { view: through, groupBy: [{ field: '$title' }] } }),
    () => api.exportCsv({ content, path: join(scratchFolder(), 'a.csv') }),
    () => api.filterRecords({ where }),
    () => api.filterRecords({ where, within: address }),
  ])
    await expect(ask()).rejects.toThrow(cause);
  expect(await api.listSavedQueries()).toMatchObject([{ problem: expect.stringContaining(cause) }]);
  // The filter can still be read, to be mended.
  expect(await api.printRlx(through)).toBe(where);

  await api.resetSetting({ ...address, key: 'excludedCollections' });
  expect(await api.listSavedQueries()).toMatchObject([{ problem: null }]);
});

test('activities come newest first and records by title, and no two sources share a title', async () => {
  const { laptop, connectionId } = await kizenLaptop({ size: 40 });
  await laptop.api.sync();
  const sources = await laptop.api.listSources();
  const titles = sources.map(({ title }) => title);
  expect(titles).toEqual([...new Set(titles)]);
  expect(titles).toContain('Scheduled activities (with completed)');
  const sortOf = (ref: string) => sources.find((each) => each.ref === ref)?.defaultSort;
  expect(sortOf('crm/companies')).toEqual([{ field: '$title', descending: false }]);
  expect(sortOf('crm/scheduled_activities')).toEqual([{ field: 'due', descending: true }]);

  const { rows } = await laptop.api.getViewPage({
    view: { connectionId, collectionId: '$logged' },
  });
  const times = rows.map(({ values }) => Date.parse(String(values.at)));
  expect(new Set(times).size).toBeGreaterThan(2);
  expect(times).toEqual(times.toSorted((a, b) => b - a));
});
