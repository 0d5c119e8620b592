import { describe, expect, test } from 'vitest';
import { kizenLaptop } from '../laptop.ts';

const forbidden = () => Response.json({ code: 'permission_required' }, { status: 403 });
const notFound = () => Response.json({ detail: 'Not found.', code: 'not_found' }, { status: 404 });
const noRoute = () => new Response('<h1>Not Found</h1>', { status: 404 });

describe.each([
  ['a 403', forbidden],
  ['a JSON 404', notFound],
  ['an HTML 404', noRoute],
])('with %s', (_case, refuse) => {
  test.each([
    ['the list of types', /^\/activities$/],
    ['each type', /^\/activities\/[\da-f-]{36}($|\/)/],
    ["each type's logs", /\/responses$/],
    ['all activities', /^\/activities/],
  ])('for %s, the rest is up to date', async (_what, path) => {
    const { laptop, sandbox } = await kizenLaptop({ size: 8 });
    sandbox.intercept({ path }, refuse);
    expect(await laptop.api.sync()).toMatchObject({ upToDate: true });
    const [{ collections }] = await laptop.api.listConnections();
    expect(collections.map(({ count }) => count)).toEqual([4, 2, 2]);
  });

  test('for logs that were mirrored, they stay and the sync says so', async () => {
    const { laptop, sandbox } = await kizenLaptop();
    const { id } = sandbox.records.add('companies', { name: 'Pine Mill' });
    sandbox.logged.add({ type: 'follow_up', notes: 'Sent', links: [{ object: 'companies', id }] });
    await laptop.api.sync();
    const allow = sandbox.intercept({ path: /\/responses$|\/logged\// }, refuse);
    expect(await laptop.api.sync()).toMatchObject({ upToDate: false });
    const { past } = await laptop.api.getTimeline(await laptop.at(`crm/companies/${id}`));
    expect(past).toMatchObject([{ note: 'Sent' }]);
    allow();
    expect(await laptop.api.sync()).toMatchObject({ upToDate: true });
  });
});

test.each([forbidden, noRoute])(
  'a long relationship that gives %o is read-only',
  async (refuse) => {
    const { laptop, sandbox } = await kizenLaptop();
    const { id } = sandbox.records.add('companies', { name: 'Pine Mill' });
    for (let n = 0; n < 101; n++)
      sandbox.records.add('client_client', { last_name: `Roe ${n}`, company: id });
    const allow = sandbox.intercept({ path: /\/field-values\// }, refuse);
    expect(await laptop.api.sync()).toMatchObject({ upToDate: true });

    const company = await laptop.at(`crm/companies/${id}`);
    const { fields } = await laptop.api.getCollection(company);
    const contacts = fields.find(({ name }) => name === 'contacts')!.id;
    const held = async () => (await laptop.api.getRecord(company)).values[contacts];
    expect(await held()).toEqual({ raw: expect.stringContaining('Over 100') });
    const changes = { [contacts]: [{ id: sandbox.records.list('client_client')[0].id }] };
    await expect(laptop.api.editRecord({ ...company, changes })).rejects.toThrow(/Contacts/);

    allow();
    await laptop.api.sync({ full: true });
    expect(await held()).toHaveLength(101);
  },
);

test('a record is created on a server with no lookup', async () => {
  const { laptop, sandbox } = await kizenLaptop();
  sandbox.intercept({ path: /\/lookup$/ }, noRoute);
  const companies = await laptop.api.resolveCollectionRef({ ref: 'crm/companies' });
  const [name, owner] = (await laptop.api.getCollection(companies)).fields;
  const values = { [name.id]: 'Pine Mill', [owner.id]: [{ id: sandbox.me.id }] };
  await laptop.api.createRecord({ ...companies, values });
  expect(await laptop.api.sync()).toMatchObject({ upToDate: true });
  expect(sandbox.records.list('companies')).toMatchObject([{ title: 'Pine Mill' }]);
});
