import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readWorkbook } from '../../engine/features/export/testing/read-workbook.ts';
import { syncedShell } from '../testing/shell.ts';

test('export saves the records that fit, with all their fields, and names what is wrong', async () => {
  const { satchel, json, dataDir, id } = await syncedShell();
  const exporting = (file: string) => [
    'export',
    '--in',
    'crm/companies',
    '--out',
    join(dataDir, file),
  ];

  expect(await json(...exporting('one.csv'), '--where', 'name="Zephyr Mill"')).toMatchObject({
    rows: 1,
  });
  const [headings, row] = readFileSync(join(dataDir, 'one.csv'), 'utf8').split('\r\n');
  expect(headings).toMatch(/Delivery Notes.*Annual Spend,Annual Spend \(currency\).*Record id$/);
  expect(headings).not.toContain('Ledger Key');
  expect(row).toMatch(new RegExp(`^Zephyr Mill,.*,${id}$`));

  expect((await satchel(...exporting('all.XLSX'))).out).toMatch(/^Exported 11 rows to /);
  expect((await readWorkbook(join(dataDir, 'all.XLSX')))[0].rows).toHaveLength(12);

  expect(await satchel(...exporting('all.pdf'))).toMatchObject({
    code: 2,
    err: expect.stringContaining('.csv or .xlsx'),
  });
  expect(await satchel(...exporting('nowhere/all.csv'))).toMatchObject({
    code: 1,
    err: expect.stringContaining('its folder does not exist'),
  });
});
