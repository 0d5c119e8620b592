import { expect, test } from 'vitest';
import { field, SCOPE } from '../../domain/query/testing/world.ts';
import type { Field } from '../../domain/fields.ts';
import { forgetRecords } from '../mirror/apply-schema.ts';
import { runReport } from './report.ts';
import { openTestMirror } from './testing/mirror.ts';
import { catchUpStep } from './upkeep.ts';

const refs = (...ids: string[]) => ids.map((id) => ({ id }));

test('companies with no visit logged in 90 days and nothing scheduled', () => {
  const { put, ids } = openTestMirror();
  put(
    'companies',
    Object.fromEntries(
      ['visited', 'lapsed', 'called', 'booked', 'finished'].map((name) => [name, { name }]),
    ),
  );
  put('visits', {
    v1: { kind: refs('visit'), time: '2026-12-27T23:00:00.000Z', about: refs('visited') },
    v2: { kind: refs('visit'), time: '2026-12-27T22:59:00.000Z', about: refs('lapsed') },
  });
  put('calls', {
    c: { kind: refs('call'), time: '2027-03-01T10:00:00.000Z', about: refs('called') },
  });
  put('plans', { p1: { about: refs('booked') }, p2: { about: refs('finished'), done: true } });
  const rlx = 'NOT HAS logged (type = "Visit" AND at in last 90 days) AND NOT HAS scheduled';
  expect(ids('companies', rlx)).toEqual(['called', 'finished', 'lapsed']);
  expect(ids('companies', rlx, { text: 'laps' })).toEqual(['lapsed']);
});

test.each([
  ['Pacific/Honolulu', ['date'], ['2026-12', '2027-01']],
  ['Pacific/Kiritimati', ['date', 'instant'], ['2027-01']],
])('in %s an instant moves to the local day, and a date stays', (zone, found, months) => {
  const { put, ids, query, view } = openTestMirror(zone);
  put('companies', { date: { seen: '2027-01-01' }, instant: { seen: '2027-01-01T00:00:00.000Z' } });
  expect(ids('companies', 'seen = "2027-01-01"')).toEqual(found);
  const { rows } = runReport(query('companies'), {
    view: view('companies'),
    groupBy: [{ field: 'seen', unit: 'month' }],
    measure: { kind: 'count' },
  });
  expect(rows.map(({ groups }) => groups[0]?.label)).toEqual(months);
});

test('currencies are kept apart, and a record in two groups counts once in the total', () => {
  const { put, query, view } = openTestMirror();
  put('companies', {
    a: { tags: refs('open', 'twin1'), revenue: { amount: 0.1, currency: 'USD' } },
    b: { tags: refs('open'), revenue: { amount: 0.2, currency: 'USD' } },
    c: { tags: refs('open'), revenue: { amount: 5, currency: 'EUR' } },
  });
  const { rows, totals } = runReport(query('companies'), {
    view: view('companies'),
    groupBy: [{ field: 'tags' }],
    measure: { kind: 'sum', field: 'revenue' },
  });
  expect(
    rows.map(({ groups, value, currency }) => `${groups[0]?.label} ${value} ${currency}`),
  ).toEqual(['Open 5 EUR', 'Open 0.3 USD', 'Twin 0.1 USD']);
  expect(totals).toMatchObject([
    { currency: 'EUR', value: 5 },
    { currency: 'USD', value: 0.3, count: 2 },
  ]);
});

test.each([false, true])(
  'sorting goes by label and value, with empty and odd last (indexed: %s)',
  (indexed) => {
    const { put, ids, indexAll, startNewPart } = openTestMirror();
    put('companies', {
      high: { name: 'Émile', 'f-1': 10, owner: refs('ann') },
      odd: { name: 'f', 'f-1': { raw: '3' } },
    });
    startNewPart();
    put('companies', { low: { name: 'd', 'f-1': 9, owner: refs('bob') } });
    put('deals', { first: { company: refs('high') }, second: { company: refs('low') } });
    if (indexed) ['companies', 'deals'].forEach(indexAll);
    for (const id of ['f-1', 'owner']) {
      expect(ids('companies', '', { sort: [{ field: id, descending: false }] })).toEqual([
        'low',
        'high',
        'odd',
      ]);
      expect(ids('companies', '', { sort: [{ field: id, descending: true }] })).toEqual([
        'high',
        'low',
        'odd',
      ]);
    }
    expect(ids('companies', 'staff != 1')).toEqual(['low', 'high', 'odd']);
    expect(ids('companies', 'staff is empty')).toEqual(['odd']);
    expect(ids('deals', '', { sort: [{ field: 'company', descending: false }] })).toEqual([
      'second',
      'first',
    ]);
  },
);

test('typed columns follow added, retyped, removed and returning fields', () => {
  const { put, ids, describe, store, indexAll, stored } = openTestMirror();
  const reshape = (...fields: Field[]) => {
    describe(
      SCOPE.collections.map((each) =>
        each.id === 'deals' ? { ...each, fields: [field('name', 'text'), ...fields] } : each,
      ),
    );
  };
  const catchUp = () => {
    while (catchUpStep(store.mirror, () => store.catalog()));
  };
  put('deals', { a: { name: 'A', amount: 12, company: refs('x') } });
  indexAll('deals');
  reshape(field('company', 'link'), field('amount', 'number'), field('won', 'boolean'));
  put('deals', { b: { name: 'B', won: true } });
  expect(ids('deals', 'won = false AND amount = 12')).toEqual(['a']);

  reshape(field('amount', 'text'));
  expect(() => ids('deals', '')).toThrow('have just changed');
  put('deals', { c: { name: 'C', amount: '1x' } });
  catchUp();
  expect(ids('deals', 'amount starts with "1"')).toEqual(['a', 'c']);

  reshape(field('amount', 'text'), field('company', 'link'));
  catchUp();
  expect(ids('deals', 'company = "x"')).toEqual(['a']);

  forgetRecords(store.mirror, stored('deals').key);
  expect(ids('deals', '')).toEqual([]);
  expect(store.mirror.raw('SELECT * FROM ref_sets')).toEqual([]);
});

test('the largest filter that the limits allow runs', () => {
  const { put, ids, indexAll } = openTestMirror();
  put('companies', { a: { seen: '2027-03-28' } });
  indexAll('companies');
  const days = Array.from({ length: 1000 }, (_, index) => `today-${index}`);
  expect(ids('companies', `seen in (${days.join()})`)).toEqual(['a']);
  expect(ids('companies', Array(200).fill('notes is empty').join(' AND '))).toEqual(['a']);
});
