import { expect, test } from 'vitest';
import { withDeals } from './testing/deals.ts';

async function withDeal() {
  const deals = await withDeals(0);
  const { laptop, sandbox, address } = deals;
  const { id } = sandbox.records.add('deals', {
    name: 'Flour',
    stage: 'Proposal',
    next_step: 'Call',
    cases_per_week: 12,
    source: 'Referral',
  });
  await deals.periodicSync();
  return {
    ...deals,
    id,
    edit: (values: Record<string, unknown>) => sandbox.records.edit('deals', id, values),
    byLabel: async () => {
      const { fields } = await laptop.api.getCollection(address);
      const { values } = await laptop.api.getRecord({ ...address, id });
      return Object.fromEntries(fields.map((field) => [field.label, values[field.id]]));
    },
  };
}

test('changes seen between pulls appear on the timeline, once', async () => {
  const deal = await withDeal();
  deal.edit({ stage: 'Won' });
  await deal.periodicSync();
  deal.edit({ next_step: null });
  await deal.periodicSync();
  await deal.laptop.api.sync({ full: true });
  expect(await deal.history(deal.id)).toEqual(['Next Step: Call → empty', 'Stage: Proposal → Won']);
});

test('an added field arrives with its values, and only real edits reach the timeline', async () => {
  const deal = await withDeal();
  deal.sandbox.fields.add('deals', 'region', 'Region', 'text');
  deal.edit({ region: 'North', summary: 'Keen' });
  expect(await deal.periodicSync()).toMatchObject({ upToDate: true });
  expect(await deal.byLabel()).toMatchObject({ Region: 'North' });
  deal.edit({ region: 'South' });
  await deal.periodicSync();
  expect(await deal.history(deal.id)).toEqual(['Region: North → South', 'Summary: empty → Keen']);
});

test('a renamed field keeps its value', async () => {
  const deal = await withDeal();
  deal.sandbox.fields.rename('deals', 'next_step', 'To Do');
  expect(await deal.periodicSync()).toMatchObject({ upToDate: true });
  expect(await deal.byLabel()).toMatchObject({ 'To Do': 'Call' });
  expect(await deal.history(deal.id)).toEqual([]);
});

test.each([
  ['cases_per_week', 'Cases per Week', 'text', '12', '12'],
  ['cases_per_week', 'Cases per Week', 'money', 12, { amount: 12, currency: 'USD' }],
  ['source', 'Source', 'text', 'Referral', 'Referral'],
  ['next_step', 'Next Step', 'longtext', 'Call\n', 'Call\n'],
  ['next_step', 'Next Step', 'hologram', 'Call', { raw: 'Call' }],
])('%s (%s) retyped to %s is no edit', async (name, label, type, converted, shown) => {
  const deal = await withDeal();
  deal.sandbox.fields.retype('deals', name, type);
  deal.edit({ [name]: converted, stage: 'Won' });
  expect(await deal.periodicSync()).toMatchObject({ upToDate: true });
  expect((await deal.byLabel())[label]).toEqual(shown);
  expect(await deal.history(deal.id)).toEqual(['Stage: Proposal → Won']);
});

test('a removed field goes, and is not taken for a cleared one', async () => {
  const deal = await withDeal();
  deal.sandbox.fields.remove('deals', 'next_step');
  expect(await deal.periodicSync()).toMatchObject({ upToDate: true });
  expect(await deal.history(deal.id)).toEqual([]);
  expect(await deal.byLabel()).not.toHaveProperty('Next Step');
  expect(await deal.laptop.api.search({ text: 'call' })).toEqual([]);
});

test('odd values and unknown types are mirrored as they came', async () => {
  const deal = await withDeal();
  const shape = { points: [[1, 2], null], label: 'Loading dock' };
  const text = `<b>"'; --\u0000 🥖 ${'long '.repeat(40_000)}`;
  deal.sandbox.fields.add('deals', 'site', 'Site', 'geofence');
  deal.edit({
    site: shape,
    summary: text,
    cases_per_week: 'lots',
    estimated_close_date: '2027-02-30',
    margin_percent: 0,
    samples_sent: false,
  });
  expect(await deal.periodicSync()).toMatchObject({ upToDate: true });
  expect(await deal.byLabel()).toMatchObject({
    Site: { raw: shape },
    Summary: text,
    'Cases per Week': { raw: 'lots' },
    'Estimated Close Date': { raw: '2027-02-30' },
    'Margin %': 0,
    'Samples Sent': false,
  });
});

test.each([
  ['forbidden', 'rows', 'access denied'],
  ['forbidden', 'fields', 'access denied'],
  ['server-error', 'rows', 'server trouble'],
  ['server-error', 'fields', 'server trouble'],
] as const)("%s for one collection's %s: the rest syncs on", async (fault, part, name) => {
  const deal = await withDeal();
  const { laptop, sandbox } = deal;
  const path = part === 'rows' ? deal.listing.path : new RegExp(`${deal.address.collectionId}/fi`);
  const mend = sandbox.fault(fault, { path });
  sandbox.records.add('companies', { name: 'Pine Mill' });
  expect((await laptop.api.sync()).summary).toBe(`Deals incomplete: ${name} · synced just now`);
  expect(await laptop.api.search({ text: 'pine' })).toHaveLength(1);
  expect(await deal.mirrored()).toEqual(deal.onServer());
  mend();
  const requested = fault === 'forbidden' && part === 'fields';
  expect(await laptop.api.sync({ requested })).toMatchObject({ upToDate: true });
});
