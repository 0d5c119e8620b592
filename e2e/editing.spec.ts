import type { Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { startKizenSandbox, type KizenSandbox } from '../src/sandbox/kizen/index.ts';
import { expect, test as base } from './support/fixtures.ts';
import {
  button,
  connect,
  goTo,
  item,
  openRecord,
  schedule,
  status,
  title,
  toggleOffline,
} from './support/steps.ts';

const test = base.extend<{ sandbox: KizenSandbox }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern.
  sandbox: async ({}, use) => {
    const sandbox = await startKizenSandbox({ size: 40 });
    await use(sandbox);
    await sandbox.stop();
  },
});

const box = (page: Page, name: string | RegExp) => page.getByRole('textbox', { name });

async function choose(page: Page, field: RegExp, option: string) {
  await page.getByRole('dialog').getByRole('button', { name: field }).click();
  await page.getByRole('option', { name: option }).click();
}

async function save(page: Page, name = 'Save changes') {
  await button(page, name).click();
  await expect(page.getByRole('dialog')).toBeHidden();
}

test('records made and edited offline arrive as they were left', async ({ launch, sandbox }) => {
  const { page } = await launch({ env: { TZ: 'America/New_York' } });
  await connect(page, sandbox);
  await toggleOffline(page);

  await goTo(page, 'Companies');
  await button(page, 'New company').click();
  await expect(box(page, /Name \(required/)).toBeFocused();
  await box(page, 'City').fill('Reno');
  await box(page, 'Seats').fill('1,5');
  await page.keyboard.press('Escape');
  await goTo(page, 'Today');
  await button(page, 'Continue New company').click();
  await button(page, 'Create').click();
  await expect(page.getByText('Seats takes a number.')).toBeVisible();
  await expect(box(page, /Name \(required/)).toBeFocused();
  await box(page, /Name \(required/).fill('Quince Inn');
  await box(page, 'Seats').fill('1,500');
  await save(page, 'Create');
  await schedule(page, 'Measure up');

  await goTo(page, 'Deals');
  await button(page, 'New deal').click();
  await box(page, 'Deal Name').fill('Quince ovens');
  await choose(page, /Stage/, 'Proposal');
  await choose(page, /Owner/, 'Priya Raman');
  await choose(page, /Source/, 'Referral');
  await choose(page, /Product Lines/, 'Dairy');
  // Scrolling closes the list of matches, so the click scrolls first.
  await page.getByRole('combobox', { name: 'Company' }).click();
  await page.getByRole('combobox', { name: 'Company' }).fill('quince inn');
  await page.getByRole('option', { name: 'Quince Inn' }).click();
  await page.getByRole('spinbutton', { name: /^month, Quote Expires/ }).click();
  await page.keyboard.type('031420270230A');
  await expect(page.getByText('skips 02:30 on 2027-03-14')).toBeVisible();
  await save(page, 'Create');
  await toggleOffline(page);
  await expect(status(page)).toContainText('Up to date', { timeout: 30_000 });

  await toggleOffline(page);
  await button(page, 'Stage: Proposal').click();
  await page.getByRole('menuitem', { name: 'Won' }).click();
  await expect(item(page, 'Stage: Proposal → Won')).toContainText('Pending');
  await button(page, 'Edit').click();
  await button(page, 'Clear Source').click();
  await box(page, /^Value/).fill('1200.5');
  await save(page);
  await toggleOffline(page);
  await expect(status(page)).toContainText('Up to date', { timeout: 30_000 });

  const named = (object: 'companies' | 'deals', name: string) =>
    sandbox.records.list(object).filter(({ values }) => values.name === name);
  const [inns, deals] = [named('companies', 'Quince Inn'), named('deals', 'Quince ovens')];
  expect(inns).toMatchObject([{ values: { city: 'Reno', seats: 1500 } }]);
  expect(deals).toMatchObject([
    { values: { stage: 'Won', entity_value: 1200.5, product_lines: ['Dairy'] } },
  ]);
  expect(deals[0].values.source ?? null).toBeNull();
  expect(JSON.stringify(deals[0].values.company)).toContain(inns[0].id);
  expect(sandbox.scheduled.list().filter(({ note }) => note === 'Measure up')).toMatchObject([
    { links: [{ id: inns[0].id }] },
  ]);
});

test('an entry is edited, restored, exported and merged', async ({ launch, sandbox, dataDir }) => {
  const { id } = sandbox.records.add('companies', { name: 'Zephyr Mill', city: 'Reno' });
  const { app, page } = await launch();
  await connect(page, sandbox);
  await toggleOffline(page);
  await openRecord(page, 'Zephyr Mill');
  await button(page, 'Edit').click();
  await box(page, 'City').fill('Nappa');
  await save(page);

  await goTo(page, 'Outbox');
  await expect(title(page)).toHaveText('Outbox');
  await button(page, 'Edit').click();
  await box(page, 'City').fill('Napa');
  await save(page);
  await button(page, 'Discard').click();
  await expect(page.getByText('Nothing is waiting')).toBeVisible();
  await button(page, 'Undo').click();

  const path = join(dataDir, 'unsent.json');
  await app.evaluate(({ dialog }, filePath) => {
    dialog.showSaveDialog = () => Promise.resolve({ canceled: false, filePath });
  }, path);
  await button(page, 'Export unsent work').click();
  await expect.poll(() => readFile(path, 'utf8').catch(() => '')).toContain('Napa');

  sandbox.records.edit('companies', id, { city: 'Eugene', seats: 55 });
  await toggleOffline(page);
  const sides = page.getByRole('radiogroup', { name: 'City' });
  await expect(sides).toContainText(/I started from\s*Reno\s*Mine\s*Napa\s*Theirs\s*Eugene/);
  await sides.getByText('Napa').click();
  await button(page, 'Keep the chosen values').click();
  await expect
    .poll(() => sandbox.records.list('companies').find((each) => each.id === id)?.values)
    .toMatchObject({ city: 'Napa', seats: 55 });
  await openRecord(page, 'Zephyr Mill');
  await expect(item(page, 'Seats: empty → 55')).toBeVisible();
});

test('Satchel asks whether it arrived, and before a mass deletion', async ({ launch, sandbox }) => {
  const added = Array.from({ length: 60 }, (_, n) =>
    sandbox.records.add('deals', { name: `Deal ${n}`, stage: 'Lead' }),
  );
  const { page } = await launch();
  await connect(page, sandbox);
  const sync = (full: boolean) =>
    page.evaluate((input) => window.satchel.call('sync', input), { full });
  const remote = (note: string) => sandbox.scheduled.list().filter((each) => each.note === note);
  sandbox.intercept({ method: 'POST', path: /scheduled/, times: 1 }, async (_request, proceed) => {
    await proceed();
    sandbox.scheduled.edit(remote('Samples')[0].id, { note: 'Reworded' });
    return 'drop';
  });
  await openRecord(page, 'Taquería El Farolero');
  await schedule(page, 'Samples');
  await goTo(page, 'Outbox');
  await expect(item(page, 'Samples')).toContainText('Not confirmed');
  await sync(false);
  await expect(page.getByText('Note: Reworded')).toBeVisible();
  await button(page, 'It arrived as this one').click();
  await expect(item(page, 'Schedule Site Visit')).toContainText('Sent');

  const deals = page.getByRole('navigation').getByRole('link', { name: 'Deals' });
  const before = sandbox.records.list('deals').length;
  for (const { id } of added) sandbox.records.archive('deals', id);
  await sync(true);
  await goTo(page, 'Settings');
  await expect(deals).toHaveText(`Deals${before}`);
  await button(page, 'Remove them from this computer').click();
  await expect(deals).toHaveText(`Deals${before - added.length}`, { timeout: 30_000 });
  expect([remote('Samples').length, remote('Reworded').length]).toEqual([0, 1]);
});

test('an activity whose record is gone can be linked to another', async ({ launch, sandbox }) => {
  const gone = sandbox.records.add('companies', { name: 'Zephyr Mill' });
  const heir = sandbox.records.add('companies', { name: 'Quince Inn' });
  const { page } = await launch();
  await connect(page, sandbox);
  await toggleOffline(page);
  await openRecord(page, 'Zephyr Mill');
  await schedule(page, 'Samples');
  sandbox.records.archive('companies', gone.id);
  await toggleOffline(page);
  await goTo(page, 'Outbox');
  await expect(item(page, 'Samples')).toContainText('Refused');
  await button(page, 'Edit').click();
  await expect(button(page, 'Remove Zephyr Mill')).toBeVisible();
  await button(page, 'Remove Zephyr Mill').click();
  await page.getByRole('combobox').fill('quince inn');
  await page.getByRole('option', { name: 'Quince Inn' }).click();
  await save(page);
  await expect
    .poll(() => sandbox.scheduled.list().filter(({ note }) => note === 'Samples'))
    .toMatchObject([{ links: [{ id: heir.id }] }]);
});

test('the form of a refused change marks the field that was refused', async ({
  launch,
  sandbox,
}) => {
  const { page } = await launch();
  await connect(page, sandbox);
  sandbox.intercept({ path: /\/add$/, times: 1 }, () =>
    Response.json({ city: ['Outside our territory'] }, { status: 400 }),
  );
  await goTo(page, 'Companies');
  await button(page, 'New company').click();
  await box(page, /Name \(required/).fill('Oak Inn');
  await box(page, 'City').fill('Ely');
  await page.getByRole('dialog').locator('button[type=submit]').click();
  await goTo(page, 'Outbox');
  await expect(item(page, 'Oak Inn')).toContainText('did not take this');
  await button(page, 'Edit').click();
  await expect(box(page, 'City')).toBeFocused();
  await expect(page.getByText('This value was refused.')).toBeVisible();
  await box(page, 'City').fill('Reno');
  await expect(page.getByText('This value was refused.')).toBeHidden();
  await save(page);
  await expect(page.locator('.outbox-past')).toContainText('Oak Inn');
});
