import { expect, test } from 'vitest';
import { json, serve, type Received } from '../../connectors/testing/loopback.ts';
import { openLaptop } from '../laptop.ts';

// These share nothing with the sandboxes. They have short ids, the fewest keys, and only the routes
// that a mirror cannot do without.

type Routes = Record<string, (request: Received) => unknown>;

const AT = '2026-04-02T09:15:00.000Z';

async function synced(platform: string, routes: Routes, secretKeys: string[], settings = {}) {
  const { url } = await serve((response, request) => {
    const body = routes[`${request.method} ${request.url.pathname}`]?.(request);
    if (body !== undefined) json(response, 200, body);
    else response.writeHead(404).end('<h1>Not Found</h1>');
  });
  const { api, at } = openLaptop();
  await api.addConnection({
    platform,
    name: 'it',
    url,
    secrets: Object.fromEntries(secretKeys.map((key) => [key, 'made-up'])),
    settings: { ...settings, ...(platform === 'teambridge' && { tokenUrl: `${url}/token` }) },
  });
  expect(await api.sync()).toMatchObject({ upToDate: true });
  return async (ref: string) => {
    const address = await at(`it/${ref}`);
    return { ...(await api.getRecord(address)), collection: await api.getCollection(address) };
  };
}

test('Kizen', async () => {
  const page = (...results: unknown[]) => ({ next: null, results });
  const name = { id: 'f-1', name: 'name', field_type: 'text' };
  const routes: Routes = {
    'GET /auth/bootstrap': () => ({ team: { id: 'e-1' }, business: { id: 'b-1' } }),
    'GET /team': () => [{ id: 'e-1' }],
    'GET /custom-objects': () => page({ id: 'o-1', name: 'sites' }),
    'GET /custom-objects/o-1/fields': () => [name],
    'POST /records/o-1/search': () =>
      page({ id: 'r-1', fields: { 'f-1': { ...name, value: 'Pine Mill' } } }),
  };
  const record = await synced('kizen', routes, ['apiKey', 'userId', 'businessId']);
  expect(await record('sites/r-1')).toMatchObject({ title: 'Pine Mill' });
});

test('Teambridge', async () => {
  const routes: Routes = {
    'POST /token': () => ({ access_token: 't', expires_in: 3600 }),
    'GET /v1/collections': () => ({ collections: [{ id: 'c-1', name: 'Sites' }] }),
    'GET /v1/collections/c-1/fields': () => ({
      data: [{ id: 'f-name', name: 'Name', type: 'TEXT', readOnly: false }],
    }),
    'GET /v1/collections/c-1/records': () => ({
      data: [{ metadata: { recordId: 'r-01' }, data: { 'f-name': 'Pine Mill' } }],
    }),
  };
  const record = await synced('teambridge', routes, ['clientId', 'clientSecret']);
  expect(await record('c-1/r-01')).toMatchObject({ title: 'Pine Mill' });
});

test('Comind.work, where a link is told from a choice', async () => {
  const task = { project_alias: 'CRM', publishing_alias: 'TASK', update_date: AT };
  const labels = { c_after__resolved: 'Call', c_tier__resolved: 'Gold' };
  const rows = [
    { ...task, id: 'g-1', title: 'Call' },
    { ...task, id: 'g-2', title: 'Visit', c_after: 'g-1', c_tier: 't-1', _renderobj: labels },
  ];
  const list = ({ body }: Received) => {
    const { rlx = '', skipRecords } = JSON.parse(body);
    return rows.filter(({ id }) => !rlx.startsWith('id=') || rlx.includes(id)).slice(skipRecords);
  };
  const routes: Routes = {
    'GET /projects/CRM': () => ({ tabs: [{ process_alias: 'TASK' }] }),
    'POST /tickets/list': list,
    'POST /w/CRM/a/TASK/tickets/list': list,
  };
  const record = await synced('comind', routes, ['token']);
  const { collection } = await record('CRM!TASK/g-2');
  expect(collection.fields.filter(({ id }) => id.startsWith('c_'))).toMatchObject([
    { id: 'c_after', type: 'link' },
    { id: 'c_tier', type: 'choice' },
  ]);
});

test('QAction, where a link is told from a code', async () => {
  const object = (id: string, values: object) => ({
    id,
    indexValues: Object.entries(values).map(([name, value]) => ({ name, value })),
  });
  const data = [
    object('o-101', { Name: 'Harbor Feed', Number: 'o-101', Bay: 'B-7' }),
    object('o-102', { Name: 'Harbor Depot', Number: 'o-102', Parent: 'o-101' }),
  ];
  const routes: Routes = {
    'POST /authentication/login': () => 'token',
    'POST /object/Site/search': () => ({ data, pagination: { totalItems: 2, totalPages: 1 } }),
    'GET /object/Site/o-101': () => data[0],
    'GET /object/Site/o-102': () => data[1],
  };
  const record = await synced('qaction', routes, ['apiKey', 'clientId'], { types: 'Site' });
  expect((await record('Site/o-102')).values).toMatchObject({
    Number: 'o-102',
    Parent: [{ id: 'o-101' }],
  });
  expect((await record('Site/o-101')).values).toMatchObject({ Bay: 'B-7' });
});
