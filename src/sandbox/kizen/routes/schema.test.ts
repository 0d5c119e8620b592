import { expect, test } from 'vitest';
import { open } from '../testing/client.ts';

test('all three headers must be right', async () => {
  const { sandbox, headers, get } = await open();
  const bare = await fetch(`${sandbox.url}/auth/bootstrap`);
  expect([bare.status, (await bare.json()).code]).toEqual([401, 'missing_business_context']);
  expect(bare.headers.get('x-request-id')).toBeTruthy();
  for (const name of Object.keys(headers)) {
    const response = await fetch(`${sandbox.url}/team`, { headers: { ...headers, [name]: 'x' } });
    expect(response.status).toBe(401);
  }
  const { team, business } = await get('/auth/bootstrap');
  expect(team).toMatchObject({ id: sandbox.me.id, user: sandbox.secrets.userId });
  expect(team.id).not.toBe(team.user);
  expect((await get(`/custom-objects/${business.client_object.id}`)).name).toBe('client_client');
});

test('an unknown route is an HTML 404, and an unknown thing a JSON one', async () => {
  const { call, get } = await open();
  expect(await call('GET', '/team/')).toEqual({
    status: 404,
    body: expect.stringContaining('<h1>'),
  });
  expect(await get('/custom-objects/nope')).toEqual({ detail: 'Not found.', code: 'not_found' });
  expect((await call('GET', '/activities/logged')).status).toBe(404);
});

test('pages link to each other and end with a 404', async () => {
  const { sandbox, call, get } = await open({ maxPageSize: 2 });
  expect((await get('/custom-objects')).results.map(({ name }) => name)).toEqual([
    'companies',
    'deals',
  ]);
  expect(await get('/custom-objects?custom_only=false')).toMatchObject({
    count: 3,
    next: `${sandbox.url}/custom-objects?custom_only=false&page=2`,
    previous: null,
    errors: null,
  });
  expect((await get('/custom-objects?custom_only=false&page=2')).next).toBeNull();
  expect(await call('GET', '/custom-objects?page=2')).toEqual({
    status: 404,
    body: { detail: 'Invalid page.' },
  });
});

test('the team is a bare array until it is paged, and roles change shape', async () => {
  const { sandbox, get } = await open();
  expect((await get('/team'))[0].roles).toEqual([{ id: sandbox.roles[0].id, name: 'Field Sales' }]);
  expect((await get('/team?search=dana')).count).toBe(1);
  expect((await get(`/team/${sandbox.me.id}`)).roles).toEqual([sandbox.roles[0].id]);
  expect((await get('/role')).results).toEqual(sandbox.roles);
});

test('fields cover every type, with categories, inverses, stages and tags', async () => {
  const { call, get, field } = await open({ size: 0 });
  const types = new Set();
  for (const object of ['client_client', 'companies', 'deals']) {
    const categories = (await get(`/custom-objects/${object}/categories`)).map(({ id }) => id);
    for (const each of await get(`/custom-objects/${object}/fields`)) {
      types.add(each.field_type);
      expect(categories).toContain(each.category);
    }
  }
  expect([...types].sort().join(' ')).toBe(
    'checkbox checkboxes choices date datetime decimal dropdown dynamictags email files ' +
      'geolocation integer longtext money phonenumber radio rating relationship selector status ' +
      'team_selector text timezone yesnomaybe',
  );
  const inverse = await field('companies', 'contacts');
  expect((await field('client_client', 'company')).relation.related_field).toBe(inverse.id);
  const tags = await field('client_client', 'tags');
  expect(tags.options).toEqual([]);
  expect((await get(`/client/fields/${tags.id}/tags`)).count).toBe(4);
  const deals = await get('/custom-objects/deals');
  expect((await get(`/pipelines/${deals.id}/stages`)).results[5]).toMatchObject({
    name: 'Won',
    status: 'won',
    percentage_chance_to_close: 100,
  });
  expect((await call('GET', '/pipelines/deals/stages')).status).toBe(404);
});
