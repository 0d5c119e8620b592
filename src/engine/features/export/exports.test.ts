import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as turn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { readWorkbook } from './testing/read-workbook.ts';
import { writePackFolder } from '../packs/testing/folders.ts';
import { skippingClock } from '../../../testing/clocks.ts';
import { kizenLaptop } from '../../../testing/laptop.ts';
import { scratchFolder } from '../../../testing/folders.ts';

const COLUMNS = [
  'next_step',
  'margin_percent',
  'entity_value',
  'estimated_close_date',
  'quote_expires',
];

async function manager(extraDeals = 0) {
  const clock = { ...skippingClock(), zone: () => 'America/Los_Angeles' };
  const { laptop, sandbox } = await kizenLaptop({}, clock);
  sandbox.records.add('deals', {
    name: 'Łukasz, "José" & 營造',
    next_step: '0012',
    margin_percent: -5.5,
    entity_value: 1200,
    estimated_close_date: '2027-03-01',
    quote_expires: '2027-07-01T02:30:00Z',
  });
  sandbox.records.add('deals', { name: '=1+1', next_step: '-2+3', entity_value: 300 });
  for (let n = 0; n < extraDeals; n++) sandbox.records.add('deals', { name: `Order ${n}` });
  const last = sandbox.records.add('deals', { name: 'Zinc' });
  await laptop.api.sync();
  const address = await laptop.api.resolveCollectionRef({ ref: 'crm/deals' });
  const { fields } = await laptop.api.getCollection(address);
  const idOf = (name: string) => fields.find((field) => field.name === name).id;
  const view = { ...address, columns: COLUMNS.map(idOf) };
  const dir = scratchFolder();
  const content = { kind: 'view' as const, view };
  async function untilWriting() {
    while (!(await laptop.api.getExportProgress())?.done) await turn();
  }
  const rename = (name: string) =>
    laptop.api.editRecord({ ...address, id: last.id, changes: { [idOf('name')]: name } });
  return { laptop, view, content, dir, idOf, untilWriting, rename };
}

test('a CSV file has a byte-order mark, local times, and no formula', async () => {
  const { laptop, content, dir } = await manager();
  const path = join(dir, 'deals.csv');
  expect(await laptop.api.exportCsv({ content, path })).toEqual({
    cancelled: false,
    fileName: 'deals.csv',
    rows: 3,
    notes: [],
  });
  expect(readFileSync(path, 'utf8').split('\r\n')).toEqual([
    '\uFEFFDeal,Next Step,Margin %,Value,Value (currency),Estimated Close Date,Quote Expires',
    "'=1+1,'-2+3,,300,USD,,",
    '"Łukasz, ""José"" & 營造",0012,-5.5,1200,USD,2027-03-01,2027-06-30 19:30:00',
    'Zinc,,,,,,',
    '',
  ]);
});

test('a workbook keeps leading zeros, real dates and formula-like text, from its own thread', async () => {
  const { laptop, content, dir } = await manager();
  const entry = new URL('../../profile/reader-thread.ts', import.meta.url);
  await laptop.restart(() => Object.assign(laptop.host, { readers: { entry } }));
  const path = join(dir, 'deals.xlsx');
  expect(await laptop.api.exportXlsx({ content, path })).toMatchObject({ rows: 3 });
  const [{ name, rows, formatAt }] = await readWorkbook(path);
  expect(name).toBe('Deals');
  expect(rows.slice(1, 3)).toEqual([
    ['=1+1', '-2+3', null, 300, 'USD', null, null],
    [
      'Łukasz, "José" & 營造',
      '0012',
      -5.5,
      1200,
      'USD',
      new Date('2027-03-01'),
      new Date('2027-06-30T19:30Z'),
    ],
  ]);
  expect(['F3', 'G3'].map(formatAt)).toEqual(['yyyy-mm-dd', 'yyyy-mm-dd hh:mm']);
}, 60_000);

test('a report gives its figures, each with its currency', async () => {
  const { laptop, view, dir, idOf } = await manager();
  const measure = { kind: 'sum' as const, field: idOf('entity_value') };
  const report = { view, groupBy: [{ field: idOf('stage') }], measure };
  const path = join(dir, 'report.csv');
  await laptop.api.exportCsv({ content: { kind: 'report', report }, path });
  const lines = readFileSync(path, 'utf8').split('\r\n');
  expect(lines[0]).toBe('\uFEFFStage,Sum of Value,Currency,Count');
  // One of the three has no amount.
  expect(lines.slice(1)).toEqual(['Lead,1500,USD,3', '']);
});

test('the first heading gives way to a column that is called the same', async () => {
  const { laptop, view, dir, idOf } = await manager();
  const fields = { deals: { next_step: { caption: 'deal' } } };
  const folder = writePackFolder(scratchFolder(), 'team', { 'fields/a.json': fields });
  const { pack } = await laptop.api.readPack({ path: folder });
  await laptop.api.setPack({ connectionId: view.connectionId, pack });
  const path = join(dir, 'deals.csv');
  const content = { kind: 'view' as const, view: { ...view, columns: [idOf('next_step')] } };
  await laptop.api.exportCsv({ content, path });
  expect(readFileSync(path, 'utf8').split('\r\n')[0]).toBe('\uFEFFRecord title,deal');
});

test('it shows progress, and holds the records as they were when it began', async () => {
  const { laptop, content, dir, untilWriting, rename } = await manager(1100);
  const path = join(dir, 'deals.csv');
  const saved = laptop.api.exportCsv({ content, path });
  await untilWriting();
  await rename('Zirconium');
  expect(await laptop.api.getExportProgress()).toMatchObject({ total: 1103 });
  await expect(laptop.api.exportCsv({ content, path })).rejects.toThrow(/Another export/);
  expect(await saved).toMatchObject({ rows: 1103 });
  expect(readFileSync(path, 'utf8')).toMatch(/\r\nZinc,+\r\n$/);
  expect(await laptop.api.getExportProgress()).toBeNull();
}, 60_000);

test('cancelling or quitting leaves the earlier file, and nothing else', async () => {
  const { laptop, content, dir, untilWriting } = await manager(200);
  const path = join(dir, 'deals');
  writeFileSync(path, 'earlier');
  for (const method of ['exportCsv', 'exportXlsx'] as const) {
    for (const stop of [() => laptop.api.cancelExport(), () => laptop.restart()]) {
      const saved = laptop.api[method]({ content, path });
      await untilWriting();
      await stop();
      expect(await saved).toMatchObject({ cancelled: true });
      expect(readdirSync(dir)).toEqual(['deals']);
      expect(readFileSync(path, 'utf8')).toBe('earlier');
    }
  }
}, 60_000);
