import type { Page } from '@playwright/test';
import { startKizenSandbox } from '../src/sandbox/kizen/index.ts';
import { expect, test } from './support/fixtures.ts';
import {
  button,
  chooseAction,
  connect,
  goTo,
  item,
  openRecord,
  schedule,
} from './support/steps.ts';

async function correct(page: Page, label: string, reason: string, picture: string) {
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText(reason);
  await expect(dialog.getByText('This value was refused.')).toBeVisible();
  await page.screenshot({ path: picture, animations: 'disabled' });
  await dialog.getByRole('textbox', { name: label, exact: true }).fill('Reworded');
  await expect(dialog.getByText('This value was refused.')).toBeHidden();
  await dialog.locator('button[type=submit]').click();
}

test('the forms of an activity mark the field that was refused', async ({ launch }, info) => {
  test.slow();
  const sandbox = await startKizenSandbox({ size: 0 });
  try {
    sandbox.records.add('companies', { name: 'Zephyr Mill' });
    sandbox.logged.acceptFromApi();
    const refuse = (path: RegExp, body: object) =>
      sandbox.intercept({ method: 'POST', path, times: 1 }, () =>
        Response.json(body, { status: 400 }),
      );
    const { page } = await launch();
    await connect(page, sandbox, 'As a logged activity');

    refuse(/scheduled-activity$/, { note: ['Too blunt'] });
    await openRecord(page, 'Zephyr Mill');
    await schedule(page, 'Samples');
    await expect(item(page, 'Samples')).toContainText('Refused');
    await chooseAction(page, item(page, 'Samples'), 'Edit or reschedule');
    await correct(page, 'Note', 'Too blunt', info.outputPath('scheduled.png'));
    await expect.poll(() => sandbox.scheduled.list()).toMatchObject([{ note: 'Reworded' }]);

    refuse(/log-activity$/, { notes: ['Too long'] });
    await button(page, 'Log activity').click();
    await page.getByRole('dialog').getByRole('button', { name: /Type/ }).click();
    await page.getByRole('option', { name: 'Phone Call' }).click();
    await page.getByRole('textbox', { name: 'Notes' }).fill('Asked for prices');
    await button(page, 'Save activity').click();
    await button(page, 'Done').click();
    await goTo(page, 'Outbox');
    await expect(item(page, 'Log Phone Call')).toContainText('Too long');
    await button(page, 'Edit').click();
    await correct(page, 'Notes', 'Too long', info.outputPath('logged.png'));
    await expect.poll(() => sandbox.logged.list()).toMatchObject([{ notes: '<p>Reworded</p>' }]);
  } finally {
    await sandbox.stop();
  }
});
