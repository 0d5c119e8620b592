import { expect, test } from 'vitest';
import type { Collection } from '../../../domain/collections.ts';
import { eventPage } from './event-page.ts';

const collections = {
  sites: { webUrl: 'https://crm.example/sites/{id}' },
  plans: { webQuery: 'plan={id}' },
  logs: {
    fields: [{ id: 'completes', target: 'plans' }],
    logForm: { completes: 'completes', webUrl: 'https://crm.example' },
  },
} as unknown as Record<string, Collection>;
const mill = [{ id: 'mill', collection: 'sites' }];
const completes = { completes: [{ id: 'p1' }] };

test.each([
  ['sites', 'a/b', {}, [], 'https://crm.example/sites/a%2Fb'],
  ['plans', 'p1', {}, mill, 'https://crm.example/sites/mill?plan=p1'],
  ['plans', 'p1', {}, [], null],
  ['plans', 'p1', {}, [{ id: 'local-1', collection: 'sites' }], null],
  ['logs', 'l1', completes, mill, 'https://crm.example/sites/mill'],
  ['logs', 'local-1', completes, mill, 'https://crm.example/sites/mill?plan=p1'],
  ['logs', 'local-1', {}, [], 'https://crm.example'],
])('the page of %s %s', (name, id, values, links, page) => {
  const record = { collection: collections[name], id, values };
  expect(eventPage(record, links, (each) => collections[each])).toBe(page);
});
