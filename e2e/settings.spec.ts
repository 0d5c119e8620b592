import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/fixtures.ts';
import { button, goTo, status } from './support/steps.ts';

test('settings show their level, take effect, and obey a lock', async ({
  launch,
  dataDir,
}, info) => {
  test.slow();
  const file = join(dataDir, 'system-settings.json');
  writeFileSync(
    file,
    '{ "locked": { "syncIntervalMinutes": 30 }, "settings": { "theme": "light" } }',
  );
  let { app, page } = await launch({ demo: true });
  const row = (name: string) => page.getByRole('group', { name, exact: true });
  const theme = () => app.evaluate(({ nativeTheme }) => nativeTheme.themeSource);
  const picture = (name: string) =>
    page.screenshot({ path: info.outputPath(`${name}.png`), animations: 'disabled' });
  const choose = async (label: string, option: string | RegExp) => {
    await page.getByRole('button', { name: label }).click();
    await page.getByRole('option', { name: option }).click();
  };
  await page.emulateMedia({ colorScheme: null });
  await expect(status(page)).toContainText('Up to date', { timeout: 90_000 });
  await goTo(page, 'Settings');

  await expect(row('Sync interval')).toContainText('Locked by your administrator');
  await expect(row('Sync interval').getByRole('button')).toBeDisabled();
  await expect(row('Theme')).toContainText('System');
  await expect.poll(theme).toBe('light');
  await row('History depth').scrollIntoViewIfNeeded();
  await picture('light');

  await choose('Theme', 'Dark');
  await expect(row('Theme')).toContainText('Personal');
  await expect.poll(theme).toBe('dark');
  await expect
    .poll(() => page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches))
    .toBe(true);

  await choose('Settings for', /kizen/i);
  await page.getByRole('radio', { name: 'Workspace' }).click();
  await button(row('Records to mirror'), 'Change').click();
  const deals = page.getByRole('textbox', { name: 'Deals' });
  await deals.fill('colour = "red"');
  await button(page, 'Save').click();
  await expect(page.getByRole('alert')).toContainText('colour');
  await picture('filter');
  await deals.fill('name = "No such deal"');
  await button(page, 'Save').click();
  await expect(row('Records to mirror')).toContainText('Workspace');
  const count = page.getByRole('navigation').getByRole('link', { name: 'Deals' }).first();
  await expect(count).not.toContainText(/[1-9]/);
  await picture('dark');
  await button(row('Records to mirror'), 'Reset').click();
  await expect(count).toContainText(/[1-9]/);

  writeFileSync(file, '{\n"locked": { "syncInterval": 1 } }');
  ({ app, page } = await launch({ demo: true }));
  await expect(page.getByText('line 2: locked.syncInterval: there is no such')).toBeVisible();
  await expect.poll(theme).toBe('dark');
  await goTo(page, 'Settings');
  await expect(row('Sync interval')).toContainText('Every 30 minutes');
  await picture('broken');
});
