import type { ElectronApplication, Locator, Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { readWorkbook } from '../src/engine/features/export/testing/read-workbook.ts';
import { startKizenSandbox, type KizenSandbox } from '../src/sandbox/kizen/index.ts';
import { expect, test as base } from './support/fixtures.ts';
import { button, connect, goTo, schedule, title } from './support/steps.ts';

const COMPANIES = [
  { name: 'Łukasz Pumps', city: 'Reno', seats: 10 },
  { name: 'Pine Mill', city: 'Reno', seats: 40 },
  { name: '=1+1', city: 'Reno', seats: 70 },
  { name: 'Søren <b>Valves</b>', city: 'Eugene', seats: 5 },
  { name: 'Alder Works', city: 'Napa', seats: 90 },
];

const test = base.extend<{ sandbox: KizenSandbox }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern.
  sandbox: async ({}, use) => {
    const sandbox = await startKizenSandbox({ size: 0 });
    for (const company of COMPANIES) sandbox.records.add('companies', company);
    sandbox.records.add('deals', { name: 'Pumps for Reno', entity_value: 1200 });
    await use(sandbox);
    await sandbox.stop();
  },
});

const names = (page: Page) => page.getByRole('table').getByRole('rowheader');
const total = (page: Page) => page.getByRole('status', { name: 'Total' });
const group = (scope: Page | Locator, name: string) =>
  scope.getByRole('group', { name, exact: true });

async function choose(page: Page, scope: Page | Locator, select: string, name: string) {
  await scope
    .getByRole('button', { name: new RegExp(`${select}$`) })
    .first()
    .click();
  await page.getByRole('option', { name, exact: true }).click();
}

async function addCondition(page: Page, opener: Locator, name: string) {
  await opener.press('Enter');
  await page.getByRole('combobox', { name: 'Find a field' }).fill(name);
  await page.getByRole('option', { name, exact: true }).click();
}

async function saveAs(page: Page, name: string) {
  await page.getByRole('textbox', { name: 'Name' }).fill(name);
  await page.keyboard.press('Enter');
  await expect(title(page)).toHaveText(name);
}

async function exportTo(app: ElectronApplication, page: Page, format: string, path: string) {
  await app.evaluate(({ dialog }, filePath) => {
    dialog.showSaveDialog = () => Promise.resolve({ canceled: false, filePath });
  }, path);
  await button(page, 'Export').click();
  await page.getByRole('menuitem', { name: format }).click();
}

test('search marks what matched, narrows, and mends a typo', async ({ launch, sandbox }) => {
  const { page } = await launch();
  await connect(page, sandbox);
  await goTo(page, 'Search');
  const box = page.getByRole('searchbox');
  const hits = page.getByRole('list', { name: 'Results' }).getByRole('link');

  await box.fill('soren eugene');
  await expect(hits).toHaveText([/Søren <b>Valves<\/b>\s*City: Eugene/]);
  await expect(hits.locator('mark')).toHaveText(['Søren', 'Eugene']);

  await box.fill('pumps');
  await expect(hits).toHaveCount(2);
  await choose(page, page, 'Search in', 'Deals');
  await expect(hits).toHaveText([/Pumps for Reno/]);
  await box.fill('lukasz');
  await button(page, 'Search everywhere').click();
  await expect(hits).toHaveText([/Łukasz Pumps/]);

  await box.fill('aldor');
  await expect(button(page, 'Did you mean “alder”?')).toBeVisible();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(hits).toHaveText([/Alder Works/]);
});

test('a filter is built, read as RLX, and never flattened', async ({ launch, sandbox }) => {
  const { page } = await launch();
  await connect(page, sandbox);
  await goTo(page, 'Companies');
  await expect(total(page)).toHaveText('5 records');
  await page.keyboard.press('f');
  const rlx = page.getByRole('textbox', { name: 'RLX' });

  await test.step('two layers, with text', async () => {
    await button(page, 'Add condition').press('Enter');
    await page.keyboard.type('city');
    await expect(page.getByRole('option', { name: 'City' })).toHaveAttribute('data-focused');
    await page.keyboard.press('Enter');
    await expect(group(page, 'City').getByRole('textbox')).toBeFocused();
    await page.keyboard.type('reno');
    await expect(total(page)).toHaveText('3 records');
    await button(page, 'Add group').click();
    await addCondition(page, button(group(page, 'Group 2'), 'Add condition'), 'Seats');
    await choose(page, group(page, 'Seats'), 'Comparison', 'is more than');
    await group(page, 'Seats').getByRole('textbox').fill('lots');
    await expect(page.getByRole('main').getByRole('alert')).toContainText('Seats takes a number.');
    await group(page, 'Seats').getByRole('textbox').fill('30');
    await expect(names(page)).toHaveText(['=1+1', 'Pine Mill']);
    await page.getByRole('radio', { name: 'Any' }).click();
    await expect(total(page)).toHaveText('4 records');
    await page.getByRole('searchbox').fill('pine');
    await expect(names(page)).toHaveText(['Pine Mill']);
  });

  await test.step('Back returns to the same filter', async () => {
    await names(page).getByRole('link').click();
    await schedule(page, 'Call in');
    await button(page, 'Back').click();
    await expect(page.getByRole('searchbox')).toHaveValue('pine');
    await page.getByRole('searchbox').clear();
    await expect(total(page)).toHaveText('4 records');
  });

  await test.step('RLX shows the same, and points at a mistake', async () => {
    await page.getByRole('radio', { name: 'RLX' }).click();
    await expect(rlx).toHaveValue('city contains "reno" OR seats > 30');
    await rlx.fill('seats > 30 AND citty = "Reno"');
    await rlx.press('Enter');
    await expect(page.getByRole('main').getByRole('alert')).toContainText('At character 16');
    await expect(page.locator('.rlx mark')).toHaveText('citty');
    await expect(total(page)).toHaveText('4 records');
  });

  await test.step('RLX comes back as rules, to which activities can be added', async () => {
    await rlx.fill('seats > 30 AND city = "Reno"');
    await rlx.press('Enter');
    await expect(total(page)).toHaveText('2 records');
    await page.getByRole('radio', { name: 'Builder' }).click();
    await expect(group(page, 'City').getByRole('textbox')).toHaveValue('Reno');
    await addCondition(page, button(page, 'Add condition'), 'Scheduled activities');
    const scheduled = group(page, 'Scheduled activities');
    await addCondition(page, button(scheduled, 'Where…'), 'Person');
    await choose(page, group(page, 'Person'), 'Values', 'Me');
    await addCondition(page, button(scheduled, 'Where…'), 'When');
    await choose(page, group(page, 'When'), 'Comparison', 'is on or after');
    await choose(page, group(page, 'When'), 'When', 'Last week');
    await expect(names(page)).toHaveText([/Pine Mill/]);
    await choose(page, scheduled, 'Comparison', 'none');
    await expect(names(page)).toHaveText(['=1+1']);
    await page.getByRole('radio', { name: 'RLX' }).click();
    await expect(rlx).toHaveValue(/NOT HAS scheduled \(person = me AND at >= this week-1\)$/);
  });

  await test.step('three layers stay as RLX', async () => {
    const deep = 'seats > 1 AND (city = "Napa" OR (city = "Reno" AND seats < 20))';
    await rlx.fill(deep);
    await rlx.press('Enter');
    await expect(names(page)).toHaveText(['Alder Works', 'Łukasz Pumps']);
    await page.getByRole('radio', { name: 'Builder' }).click();
    await expect(page.getByText('The builder cannot show this filter')).toBeVisible();
    await expect(rlx).toHaveValue(deep);
  });
});

test('a view is saved, changed, exported and deleted', async ({ launch, sandbox, dataDir }) => {
  const first = await launch();
  await connect(first.page, sandbox);
  await goTo(first.page, 'Companies');
  await first.page.getByRole('searchbox').fill('reno');
  await button(first.page, 'Save view').click();
  await saveAs(first.page, 'Reno');
  await button(first.page, 'Columns').click();
  await first.page.getByRole('menuitemcheckbox', { name: 'Seats' }).click();
  await first.page.keyboard.press('Escape');
  await button(first.page, 'Seats').press('Enter');
  await expect(names(first.page)).toHaveText(['Łukasz Pumps', 'Pine Mill', '=1+1']);
  await button(first.page, 'Seats').press('Enter');
  await button(first.page, 'Save changes').click();
  await expect(button(first.page, 'Save changes')).toBeHidden();

  const { app, page } = await launch();
  await goTo(page, 'Reno');
  await expect(names(page)).toHaveText(['=1+1', 'Pine Mill', 'Łukasz Pumps']);
  await names(page).getByRole('link').first().press('End');
  await expect(names(page).getByRole('link').last()).toBeFocused();

  await exportTo(app, page, 'CSV', join(dataDir, 'reno.csv'));
  await expect(page.getByText('Exported 3 rows to reno.csv.')).toBeVisible();
  expect(await readFile(join(dataDir, 'reno.csv'), 'utf8')).toMatch(
    /,Seats\r\n'=1\+1,.*,70\r\nPine Mill,.*,40\r\nŁukasz Pumps,.*,10\r\n$/,
  );
  await exportTo(app, page, 'Excel', join(dataDir, 'reno.xlsx'));
  await expect(page.getByText('Exported 3 rows to reno.xlsx.')).toBeVisible();
  const [{ rows }] = await readWorkbook(join(dataDir, 'reno.xlsx'));
  expect(rows.slice(1).map((row) => [row[0], row.at(-1)])).toEqual([
    ['=1+1', 70],
    ['Pine Mill', 40],
    ['Łukasz Pumps', 10],
  ]);
  await exportTo(app, page, 'CSV', join(dataDir, 'missing', 'reno.csv'));
  await expect(page.getByRole('alertdialog').filter({ hasText: 'missing' })).toBeVisible();

  await button(page, 'Actions for this view').click();
  await page.getByRole('menuitem', { name: 'Rename' }).click();
  await saveAs(page, 'Nevada');
  await button(page, 'Actions for this view').click();
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await button(page, 'Delete view').click();
  await expect(total(page)).toHaveText('5 records');
  await expect(page.getByRole('navigation')).not.toContainText('Nevada');
});

test('a report adds up, and opens the rows behind a figure', async ({
  launch,
  sandbox,
  dataDir,
}) => {
  const { app, page } = await launch();
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (line) => line.type() === 'error' && errors.push(line.text()));
  await connect(page, sandbox);
  await goTo(page, 'Reports');
  await choose(page, page, 'Report on', 'Deals');
  await expect(page.getByRole('button', { name: /Group by$/ })).toHaveText('Stage');
  await choose(page, page, 'Report on', 'Companies');
  await expect(page.getByRole('button', { name: /Group by$/ })).toHaveText('Owner');
  await choose(page, page, 'Group by', 'City');
  await choose(page, page, 'Measure', 'Sum');
  await choose(page, page, 'Of', 'Seats');
  const figures = page.getByRole('table', { name: 'Sum of Seats' }).getByRole('button');
  await expect(figures).toHaveText(['5', '90', '120']);

  await figures.nth(1).press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(title(page)).toHaveText('Companies: Reno');
  await expect(names(page)).toHaveText(['=1+1', 'Łukasz Pumps', 'Pine Mill']);
  await button(page, 'Back').click();
  await page.locator('.recharts-bar-rectangle').nth(1).click();
  await expect(names(page)).toHaveText(['Alder Works']);
  await button(page, 'Back').click();

  await button(page, 'Save report').click();
  await saveAs(page, 'Seats by city');
  await exportTo(app, page, 'CSV', join(dataDir, 'seats.csv'));
  await expect(page.getByText('Exported 3 rows to seats.csv.')).toBeVisible();
  expect(await readFile(join(dataDir, 'seats.csv'), 'utf8')).toContain('\r\nReno,120,3\r\n');

  await choose(page, page, 'Then by', 'Created');
  await choose(page, page, 'Per', 'Year');
  await expect(names(page)).toHaveText(['Eugene', /^\d{4}$/, 'Napa', /^\d{4}$/, 'Reno', /^\d{4}$/]);
  expect(errors).toEqual([]);
});
