import { describe, expect, it } from 'vitest';
import type { Collection } from '../../domain/collections.ts';
import { failureOf, json, serve, testContext, type Handler } from '../testing/loopback.ts';
import { decodeField } from './decode.ts';
import { toField } from './fields.ts';
import { kizen } from './platform.ts';
import { scheduledCollection } from './scheduled-collection.ts';

const field = (id: string, field_type: string) => toField({ id, name: id, field_type });
const cell = (id: string, field_type: string, value: unknown) => ({
  [id]: { id, name: id, display_name: id, field_type, value },
});
const envelope = (results: unknown[], next: string | null = null, count = results.length) => ({
  count,
  next,
  results,
});
const firstPage = { since: null, token: null };

const sites: Collection = {
  id: 'sites',
  name: 'sites',
  title: 'Sites',
  singular: 'Site',
  fields: [field('name', 'text'), { ...field('staff', 'relationship'), multiple: true }],
  titleFields: [['name']],
  can: { create: true, update: true, delete: true },
};

async function setUp(handler: Handler) {
  const server = await serve(handler);
  const secrets = { apiKey: 'k', userId: 'u', businessId: 'b' };
  return { ...server, connector: kizen.connect({ ...testContext(), url: server.url, secrets }) };
}

const answering = (body: unknown, status = 200) =>
  setUp((response) => {
    json(response, status, body);
  });

describe('a value', () => {
  it.each([
    ['decimal', '12.50', 12.5],
    ['integer', 0, 0],
    ['integer', { value: 7 }, 7],
    ['checkbox', false, false],
    ['money', { currency: 'EUR', symbol: '€', amount: '3.5' }, { amount: 3.5, currency: 'EUR' }],
    ['money', { currency: 'EUR', amount: null }, undefined],
    ['datetime', '2026-05-04T09:15:02.481930-05:00', '2026-05-04T14:15:02.481Z'],
    ['rating', { id: 'o', code: '4', name: 'Good' }, 4],
    ['timezone', 'Asia/Tokyo', [{ id: 'Asia/Tokyo', label: 'Asia/Tokyo' }]],
    [
      'relationship',
      { id: 'c', first_name: '', email: 'a@b.test' },
      [{ id: 'c', label: 'a@b.test' }],
    ],
    ['checkboxes', [], undefined],
    ['text', '', undefined],
  ])('of type %s reads from %j', (type, raw, value) => {
    expect(decodeField(field('f', type), raw)).toEqual(value);
  });

  it.each([
    ['hologram', { depth: 3 }],
    ['constructor', 'x'],
    ['integer', 'many'],
    ['decimal', '12345678901234567890.5'],
    ['date', '2026-02-30'],
    ['datetime', '2026-05-04T09:15:02'],
    ['dropdown', 'Not an option'],
    ['checkboxes', [{ id: 'a' }, 5]],
    ['text', { nested: true }],
  ])('of type %s is kept as it came when it is %j', (type, raw) => {
    expect(decodeField(field('f', type), raw)).toEqual({ raw });
  });

  it('does not depend on the order a list came in', () => {
    const tags = [
      { id: '2', name: 'B' },
      { id: '1', name: 'A' },
    ];
    const tagsField = field('f', 'dynamictags');
    expect(decodeField(tagsField, tags)).toEqual(decodeField(tagsField, tags.toReversed()));
  });
});

describe('a listing', () => {
  it.each([
    ['the same', cell('name', 'text', 'Mill'), false],
    ['added', cell('size', 'integer', 3), true],
    ['retyped', cell('name', 'integer', 3), true],
    ['renamed', { name: { ...cell('name', 'text', 'Mill').name, display_name: 'Title' } }, true],
  ])('notices whether the schema changed when a field is %s', async (_case, fields, changed) => {
    const { connector } = await answering(envelope([{ id: 'r', fields }]));
    const page = await connector.list(sites, firstPage);
    expect(page.schemaChanged).toBe(changed);
    expect(page.rows).toEqual([
      { id: 'r', values: { [Object.keys(fields)[0] ?? '']: expect.anything() } },
    ]);
  });

  it.each([
    [{ detail: 'ok' }, 'bad-reply'],
    [{ count: 0, next: null }, 'bad-reply'],
    [envelope([{ id: 'r' }]), 'bad-reply'],
    [envelope([], 'http://localhost/more'), 'too-large'],
  ])('is an error, not an empty page, when it is %j', async (body, code) => {
    const { connector } = await answering(body);
    expect((await failureOf(connector.list(sites, firstPage))).code).toBe(code);
  });

  it('never calls the address in a next link', async () => {
    const elsewhere = await serve((response) => response.end());
    const { connector, requests } = await answering(
      envelope([{ id: 'r', fields: {} }], elsewhere.url),
    );
    const { next } = await connector.list(sites, firstPage);
    await connector.list(sites, { since: null, token: next });
    expect(requests.map(({ url }) => url.searchParams.get('page'))).toEqual(['1', '2']);
    expect(elsewhere.requests).toEqual([]);
  });

  it('is given up at once when its pages repeat', async () => {
    const { connector, requests } = await answering(envelope([{ id: 'o', name: 'o' }], 'more'));
    expect((await failureOf(connector.describe())).code).toBe('too-large');
    expect(requests).toHaveLength(2);
  });

  it('pages in a relationship that came as a count', async () => {
    const { connector } = await setUp((response, { url }) => {
      const staff = { id: 'staff', value_summary: { count: 2 } };
      const page = url.searchParams.get('page');
      json(
        response,
        200,
        url.pathname === '/records/r/field-values/staff'
          ? envelope([{ id: `p${page}` }], page === '1' ? 'more' : null, 2)
          : envelope([{ id: 'r', fields: { staff } }]),
      );
    });
    expect((await connector.list(sites, firstPage)).rows).toEqual([
      { id: 'r', values: { staff: [{ id: 'p1' }, { id: 'p2' }] } },
    ]);
  });

  it('gives a thin scheduled row as a stub', async () => {
    const { connector } = await setUp((response, { url }) => {
      const isOpen = url.searchParams.get('completed') === 'false';
      json(response, 200, envelope(isOpen ? [{ id: 's', note: 'Call' }] : []));
    });
    const { rows } = await connector.list(scheduledCollection([], []), firstPage);
    expect(rows).toEqual([{ id: 's', fingerprint: expect.any(String) }]);
  });
});

it("does not take a gateway's 404 to mean that a record is gone", async () => {
  const { connector } = await answering({ message: 'no route matched' }, 404);
  expect((await failureOf(connector.read(sites, 'r'))).code).toBe('wrong-address');
});

it('does not call a lost activity absent when rows slipped out of the search', async () => {
  const { connector } = await answering(envelope([], null, 1));
  const values = { type: [{ id: 't' }], due: '2026-05-06T15:00:00.000Z' };
  const search = connector.findCandidates(scheduledCollection([], []), values, { thorough: true });
  expect((await failureOf(search)).code).toBe('bad-reply');
});

it('says that a change was partly made when only its stage move went through', async () => {
  const stage = { ...field('stage', 'dropdown'), label: 'Stage', setAfterCreate: true };
  const { connector } = await setUp((response, { url }) => {
    if (/\/(move|bootstrap)$/.test(url.pathname)) json(response, 200, { id: 'r' });
    else json(response, 400, { fields: [{ value: ['Already taken'] }] });
  });
  const deals = { ...sites, fields: [...sites.fields, stage] };
  const changes = { stage: [{ id: 'won' }], name: 'Mill' };
  expect(await failureOf(connector.update(deals, { id: 'r', values: {} }, changes))).toMatchObject({
    message: 'Kizen refused this. name: Already taken.',
    surelyNotApplied: false,
  });
});
