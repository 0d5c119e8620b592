import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startKizenSandbox } from '../src/sandbox/kizen/index.ts';
import { expect, test } from './support/fixtures.ts';

test('a recovery key and a backup bring a profile back', async ({ launch, dataDir }, info) => {
  const sandbox = await startKizenSandbox({ size: 0 });
  const log = join(dataDir, 'saved.log');
  const first = await launch();
  await first.page.evaluate(
    async (access) => {
      await window.satchel.call('createProfile', { passphrase: 'soon forgotten' });
      await window.satchel.call('addConnection', { platform: 'kizen', name: 'crm', ...access });
    },
    { url: sandbox.url, secrets: sandbox.secrets },
  );
  await first.app.evaluate(({ dialog }, filePath) => {
    Object.assign(dialog, {
      showSaveDialog: async () => ({ canceled: false, filePath }),
      showMessageBox: async (_: unknown, { message }: { message: string }) => {
        process.env.SHOWN_KEY = message;
        return { response: 2 };
      },
    });
  }, log);
  await first.page.getByRole('link', { name: 'Settings' }).click();
  await first.page.getByRole('button', { name: 'Save support log' }).click();
  await expect.poll(() => existsSync(log) && readFileSync(log, 'utf8')).toContain('"request"');
  await first.page.screenshot({ path: info.outputPath('settings.png') });
  await first.page.getByRole('button', { name: 'Make a recovery key' }).click();
  await expect(first.page.getByText('One last step')).toBeHidden();
  const shownKey = () => first.app.evaluate(() => process.env.SHOWN_KEY ?? '');
  await expect.poll(shownKey).not.toBe('');
  const key = await shownKey();
  await sandbox.stop();

  const { page } = await launch();
  writeFileSync(join(dataDir, 'profile', 'journal.db'), '');
  await page.getByRole('button', { name: 'Use a recovery key' }).click();
  await page.getByLabel('Recovery key').fill(key);
  await page.screenshot({ path: info.outputPath('recover.png') });
  await page.getByRole('button', { name: 'Open my records' }).click();
  await expect(page.getByText(/A backup from/)).toBeVisible();
  await page.screenshot({ path: info.outputPath('restore.png') });
  await page.getByRole('button', { name: 'Restore the backup' }).click();
  await expect(page.getByRole('link', { name: 'Settings' })).toBeVisible();
});
