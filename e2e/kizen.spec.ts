import { startKizenSandbox } from '../src/sandbox/kizen/index.ts';
import { startAxe } from './support/axe.ts';
import { expect, test } from './support/fixtures.ts';
import {
  button,
  chooseDelivery,
  goTo,
  item,
  openRecord,
  startConnecting,
  status,
} from './support/steps.ts';

test('details follow a log, and an archived namesake is restored', async ({ launch }) => {
  test.slow();
  const sandbox = await startKizenSandbox({ size: 0 });
  try {
    const { id } = sandbox.records.add('companies', { name: 'Zephyr Mill' });
    const links = [{ object: 'companies' as const, id }];
    sandbox.logged.add({ type: 'tasting', links, notes: 'Liked the brie' });
    const archived = sandbox.records.add('companies', { name: 'Oak Inn' });
    sandbox.records.archive('companies', archived.id);
    const allowDetails = sandbox.fault('forbidden', { path: /\/logged\// });
    const { page } = await launch();
    const check = await startAxe(page);
    await startConnecting(page, sandbox);
    const leaveOut = page.getByRole('switch', { name: 'Leave out logged activities' });
    await button(page, 'Test connection').click();
    await chooseDelivery(page);
    await button(page, 'Continue').click();
    await check('choose-what-to-bring', button(page, 'Connect'));
    await expect(leaveOut).not.toBeChecked();
    await button(page, 'Connect').click();
    await expect(status(page)).toContainText('Tasting incomplete');

    await test.step('a log shows without its details, and gets them when opened', async () => {
      await openRecord(page, 'Zephyr Mill');
      await check('details-owed', page.getByText('The details are not on this computer yet.'));
      allowDetails();
      await openRecord(page, 'Zephyr Mill');
      await expect(item(page, 'Tasting')).toContainText('Liked the brie');
    });

    await test.step('the Outbox offers the archived record', async () => {
      await goTo(page, 'Companies');
      await page.getByRole('button', { name: /^New company/i }).click();
      await page.getByRole('textbox', { name: 'Company Name' }).fill('Oak Inn');
      await page.keyboard.press('Control+Enter');
      await expect(page.getByRole('dialog')).toBeHidden();
      await goTo(page, 'Outbox');
      await check('archived-clash', button(page, 'Restore the archived record'));
      await button(page, 'Restore the archived record').press('Enter');
      await expect.poll(() => sandbox.records.get('companies', archived.id)?.title).toBe('Oak Inn');
    });

    await test.step('logs are left out', async () => {
      await goTo(page, 'Settings');
      await leaveOut.press('Space');
      await expect(leaveOut).toBeChecked();
      await check('leave-out-logs', leaveOut);
      await openRecord(page, 'Zephyr Mill');
      await expect(page.getByText('Liked the brie')).toBeHidden();
    });
  } finally {
    await sandbox.stop();
  }
});
