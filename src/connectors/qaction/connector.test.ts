import { expect, test } from 'vitest';
import { MINUTE } from '../../domain/clock.ts';
import { titleOf, type Collection } from '../../domain/collections.ts';
import { failureOf } from '../testing/loopback.ts';
import { isSlipOf } from './naming.ts';
import { connected } from './testing/connected.ts';

const ALL = { since: null, token: null };
const typesOf = ({ fields }: Collection) =>
  Object.fromEntries(fields.map((f) => [f.name, [f.type, f.target].filter(Boolean).join(' ')]));

test.each(['text', 'json-string', 'token', 'access_token'] as const)(
  'logs in with a %s reply, and again after 55 minutes',
  async (loginReply) => {
    const { sandbox, context, connect } = await connected({ types: 'QPerson' });
    sandbox.behaviour.loginReply = loginReply;
    const logins = () => sandbox.requests.filter(({ path }) => path.endsWith('login')).length;
    await connect().check();
    await connect().check();
    expect(logins()).toBe(1);
    const now = () => context.clock.now() + 55 * MINUTE;
    await connect({ clock: { ...context.clock, now } }).check();
    expect(logins()).toBe(2);
  },
);

test('names the cause when it cannot connect', async () => {
  const { sandbox, connect } = await connected({ types: 'QPerson' });
  const check = (overrides: object) => connect({ memory: new Map(), ...overrides }).check();
  await expect(check({ secrets: { apiKey: 'a', clientId: 'b' } })).rejects.toThrow(/API key/);
  await expect(check({ url: sandbox.url.replace('/v1', '') })).rejects.toThrow(/ends in \/api\/v1/);
  await expect(check({ settings: { types: 'Persn' } })).rejects.toThrow(/type called "Persn"/);
  sandbox.behaviour.emptySearch = 'refuse';
  await expect(check({})).rejects.toThrow(/standing criterion/);
  const settings = { types: 'Obligation', criteria: 'modifyDate>=1900-01-01' };
  await expect(check({ settings })).resolves.toMatchObject({ id: '127.0.0.1/api/v1', user: null });
});

test.each([
  [{ types: ' , ' }, /at least one/],
  [{ fields: 'QPerson.Age' }, /Write it like/],
  [{ fields: 'QPerson.Age: years' }, /must be one of/],
  [{ fields: 'Person.Age: number' }, /Person, which is not among/],
  [{ fields: 'QPerson.Boss: link(Boss)' }, /Boss is not among/],
  [{ fields: 'Age: number; Age: text' }, /declared twice/],
  [{ criteria: 'Status' }, /not a criterion/],
  [{ recordEvents: 'Escalate' }, /Event record field/],
  [{ uploadEvents: 'a=b=c' }, /Label=name/],
  [{ inboxFields: 'when=due' }, /inbox fields/],
])('refuses the setting %j', async (settings, message) => {
  const { connect } = await connected({ types: 'QPerson' });
  expect(() => connect({ settings: { types: 'QPerson', ...settings } })).toThrow(message);
});

test('infers types, links, choices and titles from the rows alone', async () => {
  const { connector } = await connected(
    { types: 'Obligation,QPerson,EntityCustomer' },
    { size: 40 },
  );
  const [obligations, people, customers] = (await connector.describe()).collections;
  expect(typesOf(obligations)).toEqual({
    Title: 'text',
    Customer: 'link EntityCustomer',
    Program: 'choice',
    Amount: 'number',
    DueDate: 'date',
    Paid: 'boolean',
    Citations: 'unknown',
    modifyDate: 'datetime',
  });
  expect([obligations, people, customers].map(({ title }) => title)).toEqual([
    'Obligations',
    'People',
    'Customers',
  ]);
  expect(titleOf(people, { FirstName: 'José', LastName: 'Álvarez' })).toBe('José Álvarez');
});

test('takes declared fields at their word, with or without value lists', async () => {
  const { sandbox, first } = await connected({
    types: 'Obligation',
    fields: `Obligation.Amount: money(EUR) required readonly
      Kind: choice(Fee | Fine); Area: choice(Program)`,
  });
  expect((await first()).fields).toMatchObject([
    { name: 'Amount', type: 'money', currency: 'EUR', required: true, readOnly: true },
    { name: 'Kind', options: [{ id: 'Fee' }, { id: 'Fine' }] },
    { name: 'Area', options: { length: 4 } },
  ]);
  sandbox.behaviour.hasValueLists = false;
  expect(typesOf(await first()).Area).toBe('text');
});

test.each([
  ['datetime', '2026-04-02', '2026-04-02'],
  ['datetime', '2026-04-02T21:30:00.000-05:00', '2026-04-03T02:30:00.000Z'],
  ['datetime', Date.UTC(2026, 3, 2, 14), '2026-04-02T14:00:00.000Z'],
  ['date', '2026-04-02T21:30:00.000-05:00', '2026-04-02'],
  ['date', '2026-04-02T00:00:00+09:00', '2026-04-02'],
  ['date', Date.UTC(2026, 3, 2), '2026-04-02'],
  ['date', 'soon', { raw: 'soon' }],
  ['datetime', 1e20, { raw: 1e20 }],
])('reads a %s sent as %j', async (type, DueDate, expected) => {
  const story = await connected({ types: 'Obligation', fields: `DueDate: ${type}` });
  const { id } = story.sandbox.objects.add('Obligation', { DueDate });
  const record = await story.connector.read(await story.first(), id);
  expect(record?.values.DueDate).toEqual(expected);
});

test('ends a bare array at a page that repeats, and fails on an unknown reply', async () => {
  const { sandbox, connector, first } = await connected({ types: 'QPerson' }, { size: 8 });
  const people = await first();
  sandbox.behaviour.listReply = 'array';
  const off = sandbox.intercept({}, ({ query }, proceed) => proceed({ ...query, pageNumber: '0' }));
  const { rows, next } = await connector.list(people, ALL);
  expect(rows).toHaveLength(2);
  expect(await connector.list(people, { since: null, token: next })).toMatchObject({ next: null });
  off();
  sandbox.intercept({}, () => Response.json({ items: [] }));
  expect((await failureOf(connector.list(people, ALL))).code).toBe('bad-reply');
});

test('believes a bare 404 only while the type can still be searched', async () => {
  const { sandbox, connector, first } = await connected({ types: 'QPerson' });
  const people = await first();
  const nothing = () => new Response(null, { status: 404 });
  sandbox.intercept({ method: 'GET' }, nothing);
  expect(await connector.read(people, 'p-1')).toBeNull();
  sandbox.intercept({}, nothing);
  await expect(connector.read(people, 'p-1')).rejects.toThrow();
});

test.each([400, 403, 404])(
  'a %i on a later page of the inbox is no empty inbox',
  async (status) => {
    const { sandbox, connector } = await connected(
      { types: 'QPerson' },
      { size: 12, maxPageSize: 2 },
    );
    const [, inbox] = (await connector.describe()).collections;
    const refuse = () => Response.json({ error: 'No' }, { status });
    sandbox.intercept({ when: ({ query }) => query.pageNumber === '1' }, refuse);
    expect((await failureOf(connector.list(inbox, ALL))).code).toBe('bad-reply');
    sandbox.intercept({ path: '/workflow/inbox' }, refuse);
    expect((await connector.list(inbox, ALL)).rows).toEqual([]);
  },
);

test('takes short text for the new id only if an object has it', async () => {
  const { sandbox, connector, first } = await connected({ types: 'QPerson' });
  const people = await first();
  sandbox.intercept({ path: '/object/QPerson' }, () => new Response('o-102'));
  expect(await failureOf(connector.create(people, {}))).toMatchObject({
    code: 'bad-reply',
    surelyNotApplied: false,
  });
  sandbox.intercept({ path: '/object/QPerson/o-102' }, () =>
    Response.json({ id: 'o-102', indexValues: [] }),
  );
  expect(await connector.create(people, {})).toBe('o-102');
});

test.each([
  ['VistDate', true],
  ['VisitDates', true],
  ['VisitDtae', true],
  ['visit_dale', true],
  ['visit_date', false],
  ['VisitDate2', false],
  ['VisitTime', false],
])('%s is a slip of VisitDate: %s', (name, isSlip) => {
  expect(isSlipOf(name, 'VisitDate')).toBe(isSlip);
});

test('a 406 at login does not blame the credentials', async () => {
  const { sandbox, connector } = await connected({ types: 'QPerson' });
  sandbox.intercept({ path: /login$/ }, () => new Response(null, { status: 406 }));
  expect(await failureOf(connector.check())).toMatchObject({ code: 'bad-reply' });
});

test('a list that is read whole has each row once, though a halved page repeats some', async () => {
  const { sandbox, connector } = await connected({ types: 'QPerson' });
  for (let n = 0; n < 40; n++) sandbox.inbox.add({ name: `Task ${n}` });
  const inbox = (await connector.describe()).collections.at(-1);
  sandbox.intercept({ path: /inbox$/ }, ({ query }) => {
    const isSlow = Number(query.pageSize) > (Number(query.pageNumber) === 0 ? 25 : 12);
    return isSlow ? Response.json({}, { status: 408 }) : undefined;
  });
  expect((await connector.list(inbox, ALL)).rows).toHaveLength(sandbox.inbox.list().length);
});
