import { expect, onTestFinished, test } from 'vitest';
import { startComindSandbox } from '../../sandbox/comind/index.ts';
import type { Page } from '../connector.ts';
import { failureOf, testContext } from '../testing/loopback.ts';
import { fieldsOf } from './fields.ts';
import { comind } from './platform.ts';

async function connected({ older = false, settings = {} } = {}) {
  const sandbox = await startComindSandbox({ size: 30, maxPageSize: 3 });
  onTestFinished(() => sandbox.stop());
  sandbox.behaviour.older = older;
  const { url, secrets } = sandbox;
  const connect = (given: Record<string, string>) =>
    comind.connect({ ...testContext(), url, secrets, settings: given, memory: new Map() });
  const connector = connect(settings);
  const schema = await connector.describe();
  const named = (id: string) => schema.collections.find((each) => each.id === id)!;
  const field = (id: string) => named('CRM!CLIENT').fields.find((each) => each.id === id);
  const reply = (path: string | RegExp, body: unknown) =>
    sandbox.intercept({ path, times: 1 }, () => Response.json(body));
  return { sandbox, connect, connector, schema, named, field, reply };
}

test.each([false, true])('finds the user, apps, types and actions (older: %s)', async (older) => {
  const { sandbox, connector, schema, named, field } = await connected({ older });
  expect(await connector.check()).toMatchObject({ id: '127.0.0.1', user: sandbox.me });
  expect(schema.collections.filter(({ auxiliary }) => !auxiliary).map(({ name }) => name)).toEqual([
    'CRM!CLIENT',
    'CRM!TASK',
    'DESK!TICKET',
  ]);
  const ids = [
    'state',
    'keeper_id',
    'description',
    'c_rate',
    'c_on_call',
    'c_renewal',
    'c_audited',
  ];
  expect(ids.map((id) => field(id)?.type)).toEqual([
    'choice',
    'person',
    'html',
    'number',
    'boolean',
    'date',
    'datetime',
  ]);
  expect(field('assignees_list')).toMatchObject({ multiple: true, readOnly: true });
  expect(named('CRM!TASK').fields).toContainEqual(
    expect.objectContaining({ id: 'c_client', type: 'link' }),
  );
  expect(named('CRM!TASK').history?.actions).toContainEqual({ id: 'close', label: 'Close' });
});

test('captions follow the language, and the user can be named', async () => {
  const { sandbox, connect, field } = await connected({ settings: { language: 'de-AT' } });
  expect([field('c_city')?.label, field('c_contact')?.label]).toEqual(['Stadt', 'Contact']);
  expect((await connect({ user: sandbox.team[2].email }).check()).user).toEqual(sandbox.team[2]);
  await expect(connect({ user: 'Nobody' }).check()).rejects.toThrow(/no user called "Nobody"/);
});

test('when discovery fails it asks for aliases, and reports a wrong one', async () => {
  const { connect, reply } = await connected();
  reply(/WORKSPACE/, { data: [{ id: 'w', project_alias: 'METAMETA' }], filteredRecordsCount: 1 });
  reply('/tickets/list', []);
  await expect(connect({}).describe()).rejects.toThrow(/Workspaces setting/);
  expect(await connect({ workspaces: 'DESK, TYPO' }).describe()).toMatchObject({
    collections: [{ id: 'DESK!TICKET' }, { historyOf: 'DESK!TICKET' }],
    unreadable: [{ id: 'TYPO' }],
  });
});

test('a capped page is not the last, with or without a total', async () => {
  const { sandbox, connector, named } = await connected({ older: true });
  const clients = sandbox.records.list('CRM!CLIENT');
  const versions = clients.flatMap(({ id }) => sandbox.records.history(id));
  for (const [id, { length }] of [
    ['CRM!CLIENT', clients],
    ['CRM!CLIENT!history', versions],
  ] as const) {
    const ids = new Set();
    let token: string | null = null;
    do {
      const page: Page = await connector.list(named(id), { since: null, token });
      for (const row of page.rows) ids.add(row.id);
      token = page.next;
    } while (token);
    expect(ids.size).toBe(length);
  }
});

test('tells a deleted record from a forbidden workspace and an ignored filter', async () => {
  const { sandbox, connector, named, reply } = await connected();
  const [gone, kept] = sandbox.records.list('DESK!TICKET');
  const read = (id: string) => connector.read(named('DESK!TICKET'), id);
  sandbox.records.remove(gone.id);
  expect(await read(gone.id)).toBeNull();
  reply(/list$/, [{ id: 'another' }]);
  await expect(read(kept.id)).rejects.toMatchObject({ code: 'bad-reply' });
  await expect(read('a"b')).rejects.toMatchObject({ code: 'refused' });
  sandbox.behaviour.forbidden.add('DESK');
  await expect(read(kept.id)).rejects.toThrow(/no longer shows/);
});

test('reads every known form of a write result, and doubts the rest', async () => {
  const { connector, named, reply } = await connected();
  const create = (values = {}) => connector.create(named('CRM!TASK'), values);
  await expect(create()).rejects.toMatchObject({
    code: 'refused',
    message: expect.stringContaining('Title is required'),
  });
  await expect(create({ title: 'A', priority: [{ id: 'odd' }] })).rejects.toMatchObject({
    status: 500,
  });
  reply('/tickets/multi', [{ id: 'g-9' }]);
  expect(await create()).toBe('g-9');
  for (const body of [[], [{}], [{ successful: true }]]) {
    reply('/tickets/multi', body);
    await expect(create()).rejects.toMatchObject({ code: 'bad-reply', surelyNotApplied: false });
  }
});

test("finds its comment in history that has no version ids and only authors' names", async () => {
  const { sandbox, connector, named, reply } = await connected();
  const row = {
    id: 'g-1',
    version_timestamp: '2026-04-02T09:15:00Z',
    version_account_id__resolved: 'Mira Holt',
    transition: 'edit',
    comment: '<p>Hi</p>',
  };
  reply(/history$/, { data: [row], filteredRecordsCount: 1 });
  const sent = {
    'version.record': [{ id: 'g-1' }],
    'version.action': [{ id: 'comment' }],
    'version.comment': '<p>Hi</p>',
    'version.by': [{ id: sandbox.me.id, label: 'Mira Holt' }],
  };
  expect(
    await connector.findCandidates(named('CRM!TASK!history'), sent, { thorough: true }),
  ).toMatchObject([{ id: 'g-1~2026-04-02T09:15:00.000Zedit', values: sent }]);
});

test.each([403, 404])('does without the optional routes when they give %i', async (status) => {
  const { sandbox, connector } = await connected();
  const refuse = () => new Response('<h1>No</h1>', { status });
  sandbox.intercept({ path: /common$|\/USER\/|^\/schema\/|history$/ }, refuse);
  expect(await connector.check()).toMatchObject({ user: null });
  const { collections, unreadable } = await connector.describe();
  expect(unreadable).toEqual([]);
  expect(collections.map(({ id, history }) => [id, history])).toEqual([
    ['CRM!CLIENT', undefined],
    ['CRM!TASK', undefined],
    ['DESK!TICKET', undefined],
  ]);
  sandbox.intercept({}, refuse);
  await expect(connector.check()).rejects.toMatchObject({
    code: status === 403 ? 'blocked' : 'wrong-address',
  });
});

test('a passing failure of history costs an app neither its records nor its history', async () => {
  const { sandbox, connector, schema } = await connected();
  sandbox.fault('server-error', { path: /history$/ });
  expect(await connector.describe()).toEqual(schema);
});

test('a schema that lists little hides no values and forbids no writes', async () => {
  const { sandbox, connector } = await connected();
  sandbox.intercept({ path: /^\/schema\// }, () =>
    Response.json({ fields: { state: { name: 'state' } }, transitions: [{ alias: 'edit' }] }),
  );
  const [clients] = (await connector.describe()).collections;
  expect(clients.can).toEqual({ create: true, update: true, delete: true });
  const [{ id, values }] = sandbox.records.list(clients.id);
  expect((await connector.read(clients, id))?.values).toMatchObject({
    description: values.description,
    keeper_id: [{ id: values.keeper_id }],
    c_seats: values.c_seats,
  });
});

test.each([
  ['none', () => Response.json([])],
  ['no aliases', () => Response.json({ data: [{ id: 'w' }], filteredRecordsCount: 1 })],
  ['a web page', () => new Response('<h1>No</h1>', { status: 404 })],
])('finds workspaces by their records when their list gives %s', async (_case, answer) => {
  const { sandbox, connector, schema } = await connected();
  sandbox.intercept({ path: /\/WORKSPACE\// }, answer);
  expect(await connector.describe()).toEqual(schema);
});

test.each([0, 590])('a refusal inside a 200 hides the token, %i characters in', async (at) => {
  const { sandbox, connector, named, reply } = await connected();
  const { token } = sandbox.secrets;
  const warnings = [{ message: `${'x'.repeat(at)} ${token} may not add` }];
  reply('/tickets/multi', [{ successful: false, warnings }]);
  const { message } = await failureOf(connector.create(named('CRM!TASK'), {}));
  expect(message).toContain('(hidden)');
  expect(message).not.toContain(token.slice(0, 8));
});

test('confirms a deletion on a server with no list across workspaces', async () => {
  const { sandbox, connector, named } = await connected();
  sandbox.intercept({ path: '/tickets/list' }, () => new Response(null, { status: 404 }));
  const [{ id }] = sandbox.records.list('DESK!TICKET');
  sandbox.records.remove(id);
  expect(await connector.read(named('DESK!TICKET'), id)).toBeNull();
});

test.each([false, true])('lists show their members, read-only (older: %s)', async (older) => {
  const { sandbox, connector } = await connected({ older });
  const [partner] = sandbox.records.list('CRM!CLIENT');
  const { id } = sandbox.records.add('CRM!CLIENT', {
    title: 'Pine Mill',
    assignees_list: [sandbox.me.id],
    c_partners: [partner.id],
  });
  const [clients, history] = (await connector.describe()).collections;
  expect(clients.fields.filter(({ multiple, system }) => multiple && !system)).toMatchObject([
    { id: 'assignees_list', type: 'person', readOnly: true },
    { id: 'c_partners', type: 'link', readOnly: true },
  ]);
  const members = {
    assignees_list: [{ id: sandbox.me.id, label: 'Mira Holt' }],
    c_partners: [{ id: partner.id, label: partner.values.title }],
  };
  expect((await connector.read(clients, id))?.values).toMatchObject(members);
  const [version] = sandbox.records.history(id);
  expect((await connector.read(history, `${id}~${version.id}`))?.values).toMatchObject(members);
});

test.each(['attachments', 'record_links', 'tag_list_id'])(
  'the inherited %s is never text',
  (name) => {
    expect(fieldsOf(null, [{ id: 'g-1', [name]: null }])[1]).toMatchObject({
      multiple: true,
      readOnly: true,
    });
  },
);

test('a list that became a single field is editable again', async () => {
  const { connector, schema, reply } = await connected();
  const partners = async (row: object, previous: typeof schema) => {
    reply(/CLIENT\/tickets\/list$/, [{ id: 'g-1', ...row }]);
    const described = await connector.describe(previous);
    return {
      described,
      field: described.collections[0].fields.find(({ id }) => id === 'c_partners'),
    };
  };
  const { described } = await partners({ c_partners__list: [] }, schema);
  expect((await partners({}, described)).field?.readOnly).toBe(true);
  const single = { c_partners: 'g-2', c_partners__resolved: 'Pine Mill' };
  expect((await partners(single, described)).field?.readOnly).toBeUndefined();
});

test('an inherited state shows though undeclared, and an undeclared time is not the server’s stamp', () => {
  const row = { id: 'g-1', state: 'open', start_on: '2020-01-01T00:00:00.000Z' };
  const fields = fieldsOf({ fields: {} }, [row]);
  expect(fields.filter(({ hidden, system }) => !hidden && !system).map(({ id }) => id)).toEqual([
    'title',
    'state',
  ]);
  expect(
    fields.filter(({ system, type }) => system && type === 'datetime').map(({ id }) => id),
  ).toEqual(['creation_date', 'update_date']);
});

test("a list's handle is no value, even where its members are not sent", async () => {
  const { connector, named, reply } = await connected();
  reply(/list$/, [
    { id: 'g-1', assignees_list: 'handle', c_city: 'x', c_city__list: [{ id: 'a' }] },
  ]);
  expect((await connector.read(named('CRM!CLIENT'), 'g-1'))?.values).toEqual({
    c_city: { raw: [{ id: 'a' }] },
  });
});

test.each([false, true])("the server's own keys are not shown (older: %s)", async (older) => {
  const { field } = await connected({ older });
  for (const key of ['global_acl_id', 'flid', 'ui_origin'])
    expect(field(key)).toMatchObject({ hidden: true, readOnly: true });
  expect(field('c_city')?.hidden).toBeUndefined();
});

test('with a schema, any key that it does not declare is hidden and read-only', async () => {
  const { connector, reply } = await connected();
  reply(/CLIENT\/tickets\/list$/, [{ id: 'g-1', novel_key: 'x' }]);
  const [{ fields }] = (await connector.describe()).collections;
  expect(fields.find(({ id }) => id === 'novel_key')).toMatchObject({
    hidden: true,
    readOnly: true,
  });
});

test("a field has the schema's help, prefix, suffix and plain default", async () => {
  const { field } = await connected();
  expect(field('c_rate')).toMatchObject({
    prefix: '$',
    suffix: '/h',
    help: 'For work outside the service plan.',
  });
  expect(field('c_plan')?.initial).toEqual({ value: [{ id: 'basic', label: 'Basic' }] });
  expect(field('c_renewal')?.initial).toBeUndefined();
});

test.each([
  ['integer', '5', 5],
  ['integer', '2.5', undefined],
  ['float', 0, 0],
  ['bool', 'false', false],
  ['date', '"2027-01-04"', '2027-01-04'],
  ['string', "'On site'", 'On site'],
  ['string', '"a" + "b"', undefined],
  ['string', '"{current-user}"', undefined],
  ['string', 'currentUser', undefined],
])('the default of a %s written as %j is %j', (field_type, expression, value) => {
  const schema = { fields: { c_x: { field_type, ed_default_value_expression: expression } } };
  expect(fieldsOf(schema, [])[1].initial).toEqual(value === undefined ? undefined : { value });
});

test('the workspace says who the user is, where the guessed keys do not', async () => {
  const { sandbox, connector, reply } = await connected();
  reply('/common', { id: 'a-session', name: 'API' });
  expect((await connector.check()).user).toEqual(sandbox.me);
});

test('an upload is named, and is attached by the last part of its address', async () => {
  const { sandbox, connector, named } = await connected();
  const [{ id }] = sandbox.records.list('DESK!TICKET');
  const owner = { collection: named('DESK!TICKET'), record: { id, values: {} } };
  const file = { name: 'Küche, 1.jpg', size: 2 };
  const uid = await connector.documents.upload(owner, file, new Blob(['hi']));
  expect(sandbox.files.list()).toMatchObject([{ id: uid, name: file.name }]);
  // Version 0.1.0 stored the whole address.
  await connector.documents.link(owner, file, `${sandbox.url}/upload-tus/${uid}`);
  expect(await connector.documents.list(owner)).toMatchObject([{ id: uid }]);
});
