import { startKizenSandbox } from '../src/sandbox/kizen/index.ts';
import { expect, test } from './support/fixtures.ts';
import {
  button,
  chooseAction,
  chooseDelivery,
  connect,
  goTo,
  item,
  openRecord,
  startConnecting,
  status,
} from './support/steps.ts';

test('connecting asks how to deliver, and a visit arrives as a record', async ({ launch }) => {
  const sandbox = await startKizenSandbox({ size: 0, withVisits: true });
  try {
    const { id } = sandbox.records.add('companies', { name: 'Zephyr Mill' });
    const links = [{ object: 'companies' as const, id }];
    sandbox.scheduled.add({ type: 'site_visit', due: new Date().toISOString(), links });
    const { page } = await launch();
    await startConnecting(page, sandbox);
    await button(page, 'Test connection').click();
    await expect(page.getByRole('radio', { name: /^By hand.*twice/ })).not.toBeChecked();
    await button(page, 'Continue').click();
    await expect(page.getByText('Choose one.')).toBeVisible();
    await chooseDelivery(page, 'As a record');
    await expect(page.getByRole('button', { name: /Deliver to/ })).toHaveText('Visits');
    await page.getByRole('checkbox', { name: 'Cancel the scheduled activity' }).press('Space');
    await button(page, 'Continue').click();
    await button(page, 'Connect').click();
    await expect(status(page)).toContainText('Up to date');

    await chooseAction(page, item(page, 'Site Visit'), 'Log and complete');
    await page
      .getByRole('dialog')
      .getByRole('button', { name: /Outcome/ })
      .click();
    await page.getByRole('option', { name: 'No Change' }).click();
    await page.getByRole('textbox', { name: 'Notes' }).fill('Met the buyer');
    await button(page, 'Save activity').click();
    await button(page, 'Done').click();
    await expect.poll(() => sandbox.scheduled.list()).toEqual([]);
    expect(sandbox.records.list('visits')).toMatchObject([
      { values: { company: id, notes: 'Met the buyer', outcome: 'No Change' } },
    ]);
    await expect(item(page, 'Site Visit')).toHaveCount(0);

    await openRecord(page, 'Zephyr Mill');
    const history = page.getByRole('region', { name: 'History' });
    await expect(item(history, 'Site Visit')).toHaveText(/Met the buyer.*No Change.*Dana Reyes/);
    await expect(page.getByText('SatchelRef')).toHaveCount(0);
    await goTo(page, 'Visits');
    await expect(page.getByText('Site Visit · Zephyr Mill', { exact: true })).toBeVisible();
    await goTo(page, 'Settings');
    await expect(page.getByText('Logged activities: As records in Visits')).toBeVisible();
  } finally {
    await sandbox.stop();
  }
});

test('the form says before saving that a type which requires a file cannot be sent', async ({
  launch,
}) => {
  const sandbox = await startKizenSandbox({ size: 0, withFileType: true });
  try {
    const { page } = await launch();
    await connect(page, sandbox, 'As a logged activity');
    await button(page, 'Log activity').click();
    const dialog = page.getByRole('dialog');
    const notice = dialog.getByText(/requires a file in Shelf Photo.*for you to enter in Kizen/);
    for (const [type, count] of [
      ['Shelf Check', 1],
      ['Phone Call', 0],
    ] as const) {
      await dialog.getByRole('button', { name: /Type/ }).click();
      await page.getByRole('option', { name: type }).click();
      await expect(notice).toHaveCount(count);
    }
  } finally {
    await sandbox.stop();
  }
});
