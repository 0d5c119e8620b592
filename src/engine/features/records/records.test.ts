import { expect, test } from 'vitest';
import { kizenLaptop } from '../../../testing/laptop.ts';

test('a first pull of several pages mirrors every record, and the next asks once per collection', async () => {
  const { laptop, sandbox } = await kizenLaptop({ size: 120, maxPageSize: 15 });
  expect(await laptop.api.sync()).toMatchObject({
    upToDate: true,
    summary: 'Up to date · synced just now',
  });
  const [{ collections }] = await laptop.api.listConnections();
  expect(collections).toHaveLength(3);
  for (const collection of collections) {
    const { total, rows } = await laptop.api.listRecords({ ...collection, limit: 1000 });
    const truth = sandbox.records.list(collection.ref.split('/')[1] as 'deals');
    expect(rows.map(({ id }) => id).sort()).toEqual(truth.map(({ id }) => id).sort());
    expect(total).toBe(truth.length);
  }
  const before = sandbox.requests.length;
  await laptop.api.sync({ requested: false });
  expect(
    sandbox.requests.slice(before).filter(({ path }) => path.startsWith('/records/')),
  ).toHaveLength(3);
});

test('a record shows who links to it, under current names', async () => {
  const { laptop, sandbox } = await kizenLaptop();
  const mill = sandbox.records.add('companies', { name: 'Pine Mill' });
  const deal = sandbox.records.add('deals', { name: 'Flour', company: mill.id });
  await laptop.api.sync();
  sandbox.records.edit('companies', mill.id, { name: 'Oak Mill' });
  await laptop.api.sync();
  expect(await laptop.api.getRelated(await laptop.at(`crm/companies/${mill.id}`))).toMatchObject([
    { title: 'Deals', total: 1, records: [{ title: 'Flour' }] },
  ]);
  const { values } = await laptop.api.getRecord(await laptop.at(`crm/Deals/${deal.id}`));
  expect(Object.values(values)).toContainEqual([
    expect.objectContaining({ id: mill.id, label: 'Oak Mill' }),
  ]);
});

test('a timeline pages without losing or repeating entries that share a time', async () => {
  const { laptop, sandbox } = await kizenLaptop();
  const mill = sandbox.records.add('companies', { name: 'Pine Mill' });
  const links = [{ object: 'companies' as const, id: mill.id }];
  for (let i = 0; i < 5; i++) sandbox.logged.add({ type: 'phone_call', notes: `call ${i}`, links });
  await laptop.api.sync();
  for (const name of ['Oak Mill', 'Elm Mill']) {
    sandbox.records.edit('companies', mill.id, { name });
    await laptop.api.sync();
  }
  const record = await laptop.at(`crm/companies/${mill.id}`);
  const ids = [];
  let before = null;
  do {
    const page = await laptop.api.getTimeline({ ...record, before, limit: 2 });
    ids.push(...page.past.map(({ id }) => id));
    before = page.next;
  } while (before);
  expect(ids).toHaveLength(7);
  expect(new Set(ids).size).toBe(7);
});

test.each([
  ['crm/companies', /not of the form NAME\/COLLECTION\/REMOTE_ID/],
  ['erp/companies/1', /no connection called "erp". Choose from: crm/],
  ['crm/firms/1', /no collection called "firms"/],
  ['crm/companies/1', /That company is not on this computer/],
])('the reference %s is refused with its cause', async (ref, cause) => {
  const { laptop } = await kizenLaptop();
  await expect(laptop.at(ref)).rejects.toThrow(cause);
});
