import { startKizenSandbox } from '../src/sandbox/kizen/index.ts';
import { startAxe } from './support/axe.ts';
import { expect, test } from './support/fixtures.ts';
import { button, connect, status } from './support/steps.ts';

test('Settings names what is not being refreshed, and since when', async ({ launch }) => {
  const sandbox = await startKizenSandbox({ size: 8 });
  try {
    sandbox.fault('forbidden', { path: /\/responses$/ });
    const { page } = await launch();
    const check = await startAxe(page);
    await connect(page, sandbox);
    await expect(status(page)).toContainText('Up to date');
    sandbox.fault('forbidden', { path: '/activities/scheduled-activity' });
    await button(page, 'Sync now').click();
    await page.getByRole('link', { name: 'Details' }).click();
    await expect(page.getByText(/^Not open to your account: /)).toBeVisible();
    await check('stale-collections', page.getByText(/Last refreshed just now\./));
  } finally {
    await sandbox.stop();
  }
});
