import { expect, test } from 'vitest';
import { open, updatedSince, valuesOf } from '../testing/client.ts';

const builtIn = (field, condition, value) => ({
  type: 'fields',
  subtype: 'non_custom',
  field,
  condition,
  value,
});
const custom = ({ id }, condition, value) => ({
  type: 'fields_v2',
  subtype: 'custom',
  field: `"custom"::${id}`,
  condition,
  value,
});

test('values have their wire shapes, and only empty built-ins are sent', async () => {
  const { sandbox, get } = await open();
  const [company] = sandbox.records.list('companies');
  const [contact] = sandbox.records.list('client_client');
  const { id } = sandbox.records.add(
    'deals',
    {
      name: 'Oven',
      entity_value: 12.5,
      company: company.id,
      contacts: [contact.id],
      source: 'Website',
    },
    { updated: '2026-05-04T14:15:02.481930Z' },
  );
  const values = valuesOf(await get(`/records/deals/${id}`));
  expect(values).toMatchObject({
    updated: '2026-05-04T09:15:02.481930-05:00',
    entity_value: { currency: 'USD', symbol: '$', amount: 12.5 },
    stage: { name: 'Lead', status: 'open', order: 0 },
    source: { name: 'Website', code: '' },
    owner: { id: sandbox.me.id, first_name: 'Dana', deleted: false },
    company: { id: company.id, name: company.title, display_name: company.title },
    contacts: [{ id: contact.id, first_name: 'José', email: contact.values.email }],
    actual_close_date: null,
  });
  expect(values).not.toHaveProperty('summary');
});

test('fields can be chosen, and hidden ones must be asked for', async () => {
  const { sandbox, call, get } = await open();
  const path = `/records/companies/${sandbox.records.list('companies')[0].id}`;
  expect(valuesOf(await get(path))).not.toHaveProperty('ledger_key');
  expect(valuesOf(await get(`${path}?include_hidden_fields=true`))).toHaveProperty('ledger_key');
  const { body } = await call('POST', '/records/companies/search', {
    query: {},
    field_names: ['updated', 'nope'],
  });
  expect(Object.keys(valuesOf(body.results[0]))).toEqual(['updated']);
});

test('over 100 links are summarised and paged separately', async () => {
  const { sandbox, get, field } = await open({ size: 2000 });
  const big = sandbox.records.list('companies').find(({ values }) => values.contacts?.length > 100);
  const { id } = await field('companies', 'contacts');
  const count = sandbox.records
    .list('client_client')
    .filter(({ values }) => values.company === big.id).length;
  const entry = (await get(`/records/companies/${big.id}`)).fields[id];
  expect([entry.value, entry.value_summary]).toEqual([undefined, { count }]);
  expect((await get(`/records/${big.id}/field-values/${id}?page=2`)).results).toHaveLength(
    count - 100,
  );
});

test('a watermark search merges edited, backdated and archived rows in order', async () => {
  const { sandbox, call } = await open({ size: 24 });
  const rows = sandbox.records.list('companies');
  sandbox.records.edit('companies', rows[0].id, { city: 'Reno' });
  sandbox.records.archive('companies', rows[3].id);
  const tied = sandbox.records.add(
    'companies',
    { name: 'Tied' },
    { updated: rows[4].values.updated },
  );
  const { body } = await call(
    'POST',
    '/records/companies/search?ordering=updated',
    updatedSince(rows[2].values.updated),
  );
  expect(body.results.map(({ id }) => id)).toEqual(
    [rows[2], rows[4], tied, rows[5], rows[0]].map(({ id }) => id),
  );
});

test('filters join in two layers, and with the search text', async () => {
  const { sandbox, call, field } = await open({ size: 0 });
  sandbox.records.add('companies', {
    name: 'Alpha',
    seats: 10,
    segment: 'Hotel',
    contract_renewal: '2026-03-09',
  });
  sandbox.records.add('companies', {
    name: 'Beta',
    seats: 50,
    delivery_days: ['Monday'],
    tax_exempt: true,
  });
  sandbox.records.add('companies', { name: 'Gamma', owner: sandbox.team[1].id });
  const [seats, segment, days, renewal, exempt] = await Promise.all(
    ['seats', 'segment', 'delivery_days', 'contract_renewal', 'tax_exempt'].map((name) =>
      field('companies', name),
    ),
  );
  const names = async (body, more = '') =>
    (await call('POST', `/records/companies/search?ordering=-name${more}`, body)).body.results
      .map((row) => valuesOf(row).name)
      .join();
  for (const [filter, expected] of [
    [builtIn('name', '!ends_with', 'MA'), 'Beta,Alpha'],
    [builtIn('owner', '=', 'is_me'), 'Beta,Alpha'],
    [custom(seats, 'between', [5, '10']), 'Alpha'],
    [custom(seats, 'is_blank', true), 'Gamma'],
    [custom(segment, 'is_none_of', [segment.options[1].id]), 'Gamma,Beta'],
    [custom(days, 'has_any', [days.options[0].id, days.options[1].id]), 'Beta'],
    [custom(days, 'has', [days.options[0].id, days.options[1].id]), ''],
    [custom(renewal, '=', '2026-3-9'), 'Alpha'],
    [custom(renewal, 'month_equals', 3), 'Alpha'],
    [custom(exempt, '=', false), 'Gamma,Alpha'],
  ]) {
    expect(await names({ query: [{ filters: [filter] }] }), JSON.stringify(filter)).toBe(expected);
  }
  const query = [
    { and: false, filters: [builtIn('name', '=', 'Alpha'), builtIn('name', '=', 'Gamma')] },
    { filters: [custom(seats, '>', 5)] },
  ];
  expect(await names({ query })).toBe('Alpha');
  expect(await names({ query, and: false })).toBe('Gamma,Beta,Alpha');
  expect(await names({ query, and: false }, '&search=bet')).toBe('Beta');
});

test.each([
  builtIn('name', '>', 'a'),
  builtIn('name', '=', null),
  builtIn('updated', 'is_blank', true),
  builtIn('updated', '>=', 'yesterday'),
  builtIn('stage', '=', 'x'),
  builtIn('next_step', '=', 'a'),
  { ...builtIn('name', '=', 'a'), view_model: [] },
])('an unsuitable filter is a 400: %j', async (filter) => {
  const { call } = await open();
  const { status, body } = await call('POST', '/records/deals/search', {
    query: [{ filters: [filter] }],
  });
  expect([status, body.errors.length]).toEqual([400, 1]);
});

test('lookup is case-sensitive', async () => {
  const { sandbox, call, get } = await open();
  const [{ id, values }] = sandbox.records.list('client_client');
  const path = '/records/client_client/lookup?identifier=';
  expect((await get(path + values.email)).id).toBe(id);
  expect((await call('GET', path + values.email.toUpperCase())).status).toBe(404);
});
