import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startKizenSandbox } from '../src/sandbox/kizen/index.ts';
import { startAxe } from './support/axe.ts';
import { expect, test } from './support/fixtures.ts';
import { button, connect, goTo, item, toggleOffline } from './support/steps.ts';

test('a connection is checked from Settings, and the results are saved', async ({
  launch,
  dataDir,
}) => {
  const sandbox = await startKizenSandbox({ size: 60 });
  try {
    const { app, page } = await launch();
    await connect(page, sandbox);
    const check = await startAxe(page);
    const dialog = page.getByRole('dialog');
    await goTo(page, 'Settings');

    await test.step('closing it midway stops it', async () => {
      const mend = sandbox.fault('no-answer', { path: /lookup$/ });
      await button(page, 'Check this connection').click();
      await expect(dialog.getByRole('progressbar')).toBeVisible();
      await check('checkup-running', dialog.getByText('Finding a record by its name'));
      await page.keyboard.press('Escape');
      await expect(dialog).toBeHidden();
      mend();
      const progress = () =>
        page.evaluate(async () => {
          const [{ id }] = (await window.satchel.call('listConnections')).value;
          return (await window.satchel.call('getCheckupProgress', { connectionId: id })).value;
        });
      await expect.poll(progress, { timeout: 2000 }).toBeNull();
    });

    await test.step('a failure says what it means and what to do', async () => {
      sandbox.fault('forbidden', { path: /responses$/ });
      await button(page, 'Check this connection').click();
      await expect(dialog.getByRole('status')).toContainText('1 check failed');
      await expect(item(dialog, 'Permissions')).toHaveText(
        /Failed.*do not sync.*Site Visit.*Ask your administrator/,
      );
      await check('checkup-failed', button(dialog, 'Save results'));
      const path = join(dataDir, 'check.txt');
      await app.evaluate(({ dialog: system }, filePath) => {
        system.showSaveDialog = () => Promise.resolve({ canceled: false, filePath });
      }, path);
      await button(dialog, 'Save results').click();
      await expect(page.getByText('The results are saved.')).toBeVisible();
      expect(readFileSync(path, 'utf8')).toContain('Failed: Permissions');
      await button(dialog, 'Done').click();
    });

    await test.step('offline, it says why it cannot run', async () => {
      await toggleOffline(page);
      await button(page, 'Check this connection').click();
      await check('checkup-error', dialog.getByText('Turn off “Work offline” first.'));
      await button(dialog, 'Check again').press('Enter');
      await expect(button(dialog, 'Done')).toBeFocused();
    });
  } finally {
    await sandbox.stop();
  }
});
