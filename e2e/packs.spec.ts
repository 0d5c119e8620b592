import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writePackFolder } from '../src/engine/features/packs/testing/folders.ts';
import { startKizenSandbox } from '../src/sandbox/kizen/index.ts';
import { expect, test } from './support/fixtures.ts';
import { button, fillSecrets, goTo, item, status, title } from './support/steps.ts';

test('a child pack changes a form, a list and an action', async ({ launch, dataDir }, info) => {
  test.slow();
  const sandbox = await startKizenSandbox({ size: 0 });
  const add = (name: string, entity_value: number) =>
    sandbox.records.add('deals', {
      ...{ name, entity_value, stage: 'Qualified', source: 'Referral', cases_per_week: 12 },
      percentage_chance_to_close: 25,
    });
  const ovens = add('Quince ovens', 8000);
  add('Quince pans', 200);
  const write = (fields: object | string) =>
    writePackFolder(
      join(dataDir, 'packs'),
      'north',
      {
        'settings/index.json': {
          url: sandbox.url,
          workspace: { excludedCollections: ['contacts'] },
          variables: { smallestDeal: { default: '1000' } },
        },
        'fields/index.json': fields,
        'actions/index.json': { deals: { markWon: { caption: 'Signed today' } } },
        'views/index.json': { lists: { pipeline: { caption: 'Big prospects' } } },
      },
      { title: 'North team', inheritFrom: 'field-sales' },
    );
  const source = { choices: [{ value: 'Referral' }, { value: 'Cold Visit', caption: 'Walk-in' }] };
  const dir = write({ deals: { next_step: { caption: 'Promise', required: true }, source } });
  const platforms = { kizen: { locked: { syncIntervalMinutes: 15 } } };
  writeFileSync(join(dataDir, 'system-settings.json'), JSON.stringify({ platforms }));

  try {
    const { app, page } = await launch();
    const picture = (name: string) =>
      page.screenshot({ path: info.outputPath(`${name}.png`), animations: 'disabled' });
    const dialog = page.getByRole('dialog');
    await app.evaluate(({ dialog: native }, folder) => {
      Object.assign(native, {
        showOpenDialog: () => Promise.resolve({ canceled: false, filePaths: [folder] }),
      });
    }, dir);

    await test.step('importing leaves only the credentials', async () => {
      await button(page, 'Connect a system').click();
      await expect(button(page, 'Kizen')).toBeVisible();
      await picture('choose');
      await button(page, 'Import a pack').click();
      await expect(page.getByText('credentials will be sent to')).toContainText(sandbox.url);
      await expect(page.locator('form input')).toHaveCount(3);
      await fillSecrets(page, sandbox);
      await picture('import');
      await button(page, 'Connect').click();
      await button(page, 'Skip for now').click();
      await expect(status(page)).toContainText('Up to date', { timeout: 30_000 });
    });

    await test.step('the list', async () => {
      await goTo(page, 'Big prospects');
      await expect(page.getByRole('row', { name: 'Quince ovens' })).toContainText(/25%.*\$2,000/);
      await expect(page.getByRole('row', { name: 'Quince pans' })).toBeHidden();
      await picture('list');
      await page.getByRole('link', { name: 'Quince ovens' }).click();
      await expect(title(page)).toHaveText('Quince ovens');
    });

    await test.step('the form', async () => {
      await expect(page.getByRole('region', { name: 'Worth' })).toContainText('12 cases');
      await picture('record');
      await page.getByRole('button', { name: 'Edit' }).click();
      const worth = dialog.getByRole('region', { name: 'Worth' });
      await worth.getByRole('textbox', { name: 'Value in USD' }).fill('12000');
      await expect(worth).toContainText('$3,000.00');
      await dialog.getByRole('textbox', { name: 'Promise (required)' }).fill('Send the contract');
      await picture('form');
      await dialog
        .getByRole('button', { name: /Source$/ })
        .first()
        .click();
      await expect(page.getByRole('option')).toHaveText(['Referral', 'Walk-in']);
      await page.getByRole('option', { name: 'Walk-in' }).click();
      await button(dialog, 'Save changes').click();
      await expect(dialog).toBeHidden();
    });

    await test.step('the actions', async () => {
      await button(page, 'Signed today').click();
      await expect(button(page, 'Signed today')).toBeHidden();
      await button(page, 'More actions').click();
      await page.getByRole('menuitem', { name: 'Follow up in 3 days' }).click();
      await expect(item(page, 'Follow-up').first()).toBeVisible();
      await expect
        .poll(() => sandbox.records.get('deals', ovens.id).values, { timeout: 30_000 })
        .toMatchObject({ stage: 'Won', source: 'Cold Visit', next_step: 'Send the contract' });
      await expect.poll(() => sandbox.scheduled.list(), { timeout: 30_000 }).toHaveLength(1);
    });

    await test.step('a left-out collection and a platform’s lock are named', async () => {
      await goTo(page, 'Companies');
      await button(page, 'Filter').click();
      await page.getByRole('radio', { name: 'RLX' }).click();
      await page.getByRole('textbox', { name: 'RLX' }).fill('NOT HAS contacts VIA company');
      await page.keyboard.press('Enter');
      await expect(page.getByText('Contacts, which are not on this computer')).toBeVisible();
      await picture('left-out');
      await goTo(page, 'Settings');
      const interval = page.getByRole('group', { name: 'Sync interval', exact: true });
      await expect(interval).toContainText('locked at 15 for North team');
    });

    await test.step('a bad update changes nothing, and the pack can be removed', async () => {
      const list = page.getByRole('link', { name: 'Big prospects' });
      write('{\n"deals": {"fit": {"hiden": true}}}');
      await button(page, 'Update pack…').click();
      await expect(page.getByText('index.json, line 2: "hiden"')).toBeVisible();
      await expect(list).toBeVisible();
      write({ deals: { mast: { hidden: true } } });
      await button(page, 'Update pack…').click();
      await expect(page.getByText('There is no field of Deals called "mast"')).toBeVisible();
      await picture('card');
      await button(page, 'Remove pack').click();
      await button(
        page.getByRole('alertdialog', { name: 'Remove North team?' }),
        'Remove pack',
      ).click();
      await expect(list).toBeHidden();
    });
  } finally {
    await sandbox.stop();
  }
});
