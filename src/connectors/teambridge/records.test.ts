import { expect, test } from 'vitest';
import { joinParts } from '../../domain/fields.ts';
import { collectionId, fieldId } from '../../sandbox/teambridge/model.ts';
import { toFields } from './fields.ts';
import { MAPPINGS } from './mappings.ts';
import { collectionsReply, createdReply, fieldsReply } from './replies.ts';
import { connected } from './testing/connected.ts';

test('both envelope styles give the same records, in pages of 50', async () => {
  const { sandbox, connector, collection } = await connected(100);
  const pages = () =>
    Promise.all(
      [null, '1'].map((token) => connector.list(collection('Shifts'), { since: null, token })),
    );
  const template = await pages();
  sandbox.behaviour.style = 'spec';
  const spec = await pages();
  expect(spec).toMatchObject([{ next: '1', total: null }, { next: null }]);
  expect(template).toMatchObject([
    { next: '1', total: sandbox.records.list('Shifts').length },
    { next: null },
  ]);
  expect(spec[0].rows).toHaveLength(50);
  expect(spec.map(({ rows }) => rows)).toEqual(template.map(({ rows }) => rows));
});

test('the rarer envelopes are understood', () => {
  const items = [{ id: 'a', name: 'A', type: 'TEXT', readOnly: false }];
  for (const data of [items, { items }]) {
    expect(collectionsReply.parse({ data }).collections).toMatchObject([{ id: 'a' }]);
    expect(fieldsReply.parse({ data })).toEqual(items);
  }
  expect(createdReply.parse({ data: { id: 'a' } })).toBe('a');
  expect(createdReply.safeParse({ data: 'Created' }).success).toBe(false);
});

test.each([{}, { data: null }, { data: [], error: 'Broken' }, { data: [{ name: 'No id' }] }])(
  '%j is an error, not an empty page',
  async (body) => {
    const { list, answer } = await connected();
    answer(/records$/, body);
    await expect(list('Users')).rejects.toMatchObject({ code: 'bad-reply' });
  },
);

test.each([['a,b'], [['b', 'a']], [[{ id: 'a' }, { id: 'b' }]]])(
  'links read from %j in a flat record',
  async (raw) => {
    const { connector, collection, answer } = await connected();
    const roles = fieldId('Users', 'Roles');
    answer(/records\/u$/, { data: { [roles]: raw } });
    expect((await connector.read(collection('Users'), 'u'))?.values).toEqual({
      [roles]: [{ id: 'a' }, { id: 'b' }],
    });
  },
);

test('a 404 means gone only while the collection answers', async () => {
  const { connector, collection, answer } = await connected();
  expect(await connector.read(collection('Users'), 'gone')).toBeNull();
  answer(/records$/, {}, 404);
  await expect(connector.read(collection('Users'), 'gone')).rejects.toMatchObject({ status: 404 });
});

test('one forbidden collection leaves the others described', async () => {
  const { connector, answer } = await connected();
  answer(`/v1/collections/${collectionId('Shifts')}/fields`, {}, 403);
  const { unreadable, collections } = await connector.describe();
  expect(unreadable).toMatchObject([{ title: 'Shifts', problem: { code: 'forbidden' } }]);
  expect(collections).toHaveLength(7);
});

test('an unknown type is read-only whatever its hint, and repeated names are told apart', () => {
  const field = (type: string, writeFormatHint: string | null, readOnly = false) => ({
    id: type,
    name: 'Note ',
    type,
    writeFormatHint,
    readOnly,
  });
  const wires = [
    field('TEXT', 'plain_text', true),
    field('WIDGET', 'number'),
    field('EMAIL', null),
    field('POLICY', null),
    field('CURRENCY', 'currency_amount'),
  ];
  expect(
    toFields(wires, undefined).map(({ name, type, readOnly }) => [name, type, readOnly]),
  ).toEqual([
    ['Note', 'text', true],
    ['Note (2)', 'unknown', true],
    ['Note (3)', 'email', false],
    ['Note (4)', 'unknown', true],
    ['Note (5)', 'number', true],
  ]);
});

test('values are written as their hints ask', async () => {
  const { sandbox, connector, collection } = await connected();
  const written = async (
    name: 'Users' | 'Locations' | 'Shifts',
    field: string,
    value: string | number,
  ) => {
    await connector.create(collection(name), { [fieldId(name, field)]: value });
    return Object.values((sandbox.requests.at(-1)?.body as { data: object }).data)[0];
  };
  expect(await written('Users', 'Phone', '+1 (555) 010-0123')).toBe('+15550100123');
  expect(await written('Users', 'Hire Date', '2027-03-01')).toBe('2027-03-01');
  expect(await written('Shifts', 'Start Time', '2027-03-01')).toBe('2027-03-01T06:00:00.000Z');
  expect(await written('Locations', 'Beds', 1e-7)).toBe('0.0000001');
  await expect(written('Users', 'Phone', '555 0123')).rejects.toThrow(/country code/);
  await expect(written('Shifts', 'Updated At', 'x')).rejects.toMatchObject({
    code: 'refused',
    surelyNotApplied: true,
  });
});

test('a marker is found though the filter is ignored or lags', async () => {
  const { sandbox, connector, collection, answer } = await connected(30);
  const markerField = fieldId('Site Visits', 'Satchel Marker');
  const { id } = sandbox.records.add('Site Visits', { 'Satchel Marker': 'mark' });
  const find = async (thorough: boolean) =>
    (
      await connector.findCandidates(
        { ...collection('Site Visits'), markerField },
        { [markerField]: 'mark' },
        { thorough },
      )
    )?.map((row) => row.id);
  sandbox.intercept({ times: 1 }, (_request, proceed) => proceed({ page: '0', size: '50' }));
  expect(await find(false)).toEqual([id]);
  answer(/records$/, { data: [] });
  expect(await find(true)).toContain(id);
});

test('mappings are added, changed and removed, and a repeat writes nothing', async () => {
  const { sandbox, connector, collection } = await connected();
  const user = { id: sandbox.me.id, values: {} };
  const write = async (...mappings: string[][]) => {
    sandbox.requests.length = 0;
    await connector.update(collection('Users'), user, { [MAPPINGS.id]: mappings.map(joinParts) });
    return sandbox.requests.map(({ method }) => method);
  };
  expect(await write(['pay', 'staff', '1'], ['crm', 'lead', '2'])).toEqual(['GET', 'POST', 'POST']);
  expect(await write(['pay', 'staff', 'a:b,c'])).toEqual(['GET', 'PUT', 'DELETE']);
  expect(await write(['pay', 'staff', 'a:b,c'])).toEqual(['GET']);
  await expect(write(['crm', '', '3'])).rejects.toThrow(/needs a provider/);
  expect(sandbox.mappings.list()).toMatchObject([{ providerCode: 'pay', externalId: 'a:b,c' }]);
});

test('a created id need not be a UUID', () => {
  expect(createdReply.parse({ data: 'Resource created with ID: r-02' })).toBe('r-02');
});

test('a 404 with no body sets one collection aside', async () => {
  const { sandbox, connector } = await connected();
  const path = `/v1/collections/${collectionId('Users')}/fields`;
  sandbox.intercept({ path }, () => new Response(null, { status: 404 }));
  const { unreadable, collections } = await connector.describe();
  expect(unreadable).toMatchObject([{ title: 'Users' }]);
  expect(collections).toHaveLength(7);
});

test('a change was partly made when only its mappings are refused', async () => {
  const { sandbox, connector, collection, answer } = await connected();
  answer('/v1/mappings', {}, 403);
  const changes = {
    [fieldId('Users', 'First Name')]: 'Mia',
    [MAPPINGS.id]: [joinParts(['pay', 'staff', '1'])],
  };
  await expect(
    connector.update(collection('Users'), { id: sandbox.me.id, values: {} }, changes),
  ).rejects.toMatchObject({ code: 'forbidden', surelyNotApplied: false });
});
