import { expect, it } from 'vitest';
import { failureOf } from '../testing/loopback.ts';
import { connected, fieldNamed, must } from './testing/connected.ts';

const forbidden = () => Response.json({ code: 'permission_required' }, { status: 403 });

it('names the account and the employee behind the credentials', async () => {
  const { connect, sandbox } = await connected();
  const secrets = { ...sandbox.secrets, apiKey: ` ${sandbox.secrets.apiKey}\n` };
  expect(await connect({ secrets }).check()).toMatchObject({
    id: sandbox.secrets.businessId,
    user: { id: sandbox.me.id },
  });
});

it('tells wrong credentials from a wrong address', async () => {
  const { connect, sandbox } = await connected();
  const secrets = { ...sandbox.secrets, apiKey: 'wrong' };
  expect((await failureOf(connect({ secrets }).check())).code).toBe('unauthorized');
  const url = `${sandbox.url}/v9`;
  expect((await failureOf(connect({ url }).check())).code).toBe('wrong-address');
});

it('describes objects, team and activity types across short pages', async () => {
  const { schema, named, sandbox } = await connected({ maxPageSize: 2 });
  const listed = schema.collections.filter(({ auxiliary }) => !auxiliary);
  expect(listed.map(({ name }) => name).sort()).toEqual(['client_client', 'companies', 'deals']);
  expect(listed.every(({ incremental }) => incremental)).toBe(true);
  expect(schema.unreadable).toEqual([]);
  expect(schema.people).toHaveLength(sandbox.team.length);
  expect(schema.roles).toHaveLength(sandbox.roles.length);

  const [deals, companies] = [named('deals'), named('companies')];
  expect(fieldNamed(deals, 'stage')).toMatchObject({ setAfterCreate: true, group: 'Deal' });
  expect(fieldNamed(deals, 'stage').options?.[0]?.label).toBe('Lead');
  expect(fieldNamed(deals, 'company').target).toBe(companies.id);
  expect(fieldNamed(deals, 'updated')).toMatchObject({ system: true, readOnly: true });
  expect(fieldNamed(companies, 'dock_location')).toMatchObject({ type: 'unknown', readOnly: true });
  expect(fieldNamed(named('client_client'), 'tags').options).toHaveLength(4);

  const types = must(named('scheduled_activities').event?.types);
  const type = (name: string) => must(types.find((item) => item.name === name));
  expect(type('site_visit').linkable).toBeUndefined();
  expect(type('team_meeting').linkable).toEqual([]);
  expect(type('account_review').requiredLinks).toEqual([companies.id]);
  expect(named('logged_site_visit').recheckStubs).toBe(true);
  expect(named('logged_phone_call').recheckStubs).toBe(false);
});

it("links to the web app only on Kizen's own hosts", async () => {
  const { connect, sandbox, named } = await connected();
  const url = 'https://app.fmo.kizen.com/api';
  const toSandbox = (target: string, init: RequestInit) =>
    fetch(sandbox.url + target.slice(url.length), init);
  const { collections } = await connect({ url, fetch: toSandbox }).describe();
  expect(collections.map(({ webUrl }) => webUrl)).toEqual(
    expect.arrayContaining([
      'https://fmo.kizen.com/client/{id}/details',
      `https://fmo.kizen.com/custom-objects/${named('deals').id}/{id}/details`,
    ]),
  );
  expect(named('deals').webUrl).toBeUndefined();
});

it('sets one forbidden object aside and describes the rest', async () => {
  const { connector, sandbox, named, schema } = await connected();
  const { id } = named('deals');
  sandbox.intercept({ path: `/custom-objects/${id}/fields` }, forbidden);
  const { collections, unreadable } = await connector.describe();
  expect(unreadable).toMatchObject([{ id, title: 'Deals', problem: { code: 'forbidden' } }]);
  expect(collections).toHaveLength(schema.collections.length - 1);
});

it('does without the team, roles, categories, stages and tags', async () => {
  const { connector, sandbox, schema } = await connected();
  sandbox.intercept({ path: /\/(team|role|categories|stages|tags)$/ }, forbidden);
  const narrow = await connector.describe();
  expect(narrow).toMatchObject({ people: [{ id: sandbox.me.id }], roles: [], unreadable: [] });
  expect(narrow.collections).toHaveLength(schema.collections.length);
});

it('fails whole when the credentials stop working midway', async () => {
  const { connector, sandbox } = await connected();
  sandbox.intercept({ path: /\/fields$/ }, () => Response.json({}, { status: 401 }));
  expect((await failureOf(connector.describe())).code).toBe('unauthorized');
});

it.each([
  ['a JSON 404', () => Response.json({ detail: 'Not found.' }, { status: 404 })],
  ['an HTML 404', () => new Response('<h1>Not Found</h1>', { status: 404 })],
  ['a 405', () => new Response(null, { status: 405 })],
])('does without the optional routes when they give %s', async (_case, reply) => {
  const { connector, sandbox, schema } = await connected();
  sandbox.intercept({ path: /\/(team|role|categories|stages|tags)$/ }, reply);
  const narrow = await connector.describe();
  expect(narrow).toMatchObject({ people: [{ id: sandbox.me.id }], roles: [], unreadable: [] });
  expect(narrow.collections).toHaveLength(schema.collections.length);

  sandbox.intercept({ path: '/activities' }, reply);
  const bare = await connector.describe();
  expect(bare.unreadable).toMatchObject([{ title: 'Logged activities', auxiliary: true }]);
  expect(bare.collections.filter(({ logForm }) => logForm)).toEqual([]);
});

it('does not take a passing failure for a team without roles', async () => {
  const { connector, sandbox } = await connected();
  sandbox.fault('server-error', { path: '/role' });
  expect((await failureOf(connector.describe())).code).toBe('server-error');
});

it('lists and counts on a server that refuses to sort by the modified time', async () => {
  const { connector, sandbox, named, walk } = await connected();
  const { rows } = await walk(named('deals'));
  sandbox.intercept({ when: ({ query }) => query.ordering === 'updated' }, () =>
    Response.json({ ordering: ['Not a valid choice.'] }, { status: 400 }),
  );
  expect(new Set((await walk(named('deals'))).rows)).toEqual(new Set(rows));
  expect(await connector.count?.(named('deals'))).toBe(rows.length);
});

it('demands no field of a report whose rules it may not read', async () => {
  const { connector, sandbox, named } = await connected();
  const { id, logForm } = named('logged_site_visit');
  expect(logForm?.fields.some(({ required }) => required)).toBe(true);
  sandbox.intercept({ path: /^\/activities\/[^/]+$/ }, forbidden);
  const { collections } = await connector.describe();
  const fields = must(collections.find((each) => each.id === id)?.logForm).fields;
  expect(fields).toHaveLength(must(logForm).fields.length);
  expect(fields.filter(({ required }) => required)).toEqual([]);
});
