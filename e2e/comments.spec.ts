import { startComindSandbox } from '../src/sandbox/comind/index.ts';
import { expect, test } from './support/fixtures.ts';
import { button, goTo, item, openRecord, status, toggleOffline } from './support/steps.ts';

test('a comment and an action made offline arrive once, in order', async ({ launch }, info) => {
  const sandbox = await startComindSandbox({ size: 0 });
  try {
    const { id } = sandbox.records.add('DESK!TICKET', { title: 'VPN drops', priority: 'low' });
    sandbox.records.edit(id, { priority: 'high' });
    sandbox.records.comment(id, '<p>Since <b>Tuesday</b></p><script>document.title = "x"</script>');
    const { page } = await launch();
    await button(page, 'Connect a system').click();
    await button(page, 'Comind.work').click();
    await page.getByLabel('Address').fill(sandbox.url);
    await page.getByLabel('API token').fill(sandbox.secrets.token);
    await button(page, 'Test connection').click();
    await button(page, 'Continue').click();
    await button(page, 'Connect').click();
    await expect(status(page)).toContainText('Up to date');

    await toggleOffline(page);
    await openRecord(page, 'VPN drops');
    const timeline = page.getByRole('region', { name: 'Timeline' });
    await expect(item(timeline, 'Priority: Low → High')).toContainText('Oleksandr Kovač');
    await expect(timeline.locator('b')).toHaveText('Tuesday');
    await expect(timeline.locator('script')).toHaveCount(0);

    const box = page.getByRole('textbox', { name: 'Comment' });
    await box.fill('Replaced the <router>');
    await goTo(page, 'Settings');
    await button(page, 'Add connection').click();
    await button(page, 'Back').click();
    await goTo(page, 'Today');
    await expect(box).toBeHidden();
    await openRecord(page, 'VPN drops');
    await expect(box).toHaveValue('Replaced the <router>');
    await box.press('Control+Enter');
    await expect(box).toBeEmpty();
    await button(page, 'Actions').click();
    await page.getByRole('menuitem', { name: 'Close' }).click();
    await expect(status(page)).toContainText('2 changes waiting');
    await expect(item(timeline, 'Replaced the <router>').locator('.badge')).toBeVisible();
    await page.screenshot({ path: info.outputPath('offline.png') });

    await toggleOffline(page);
    await expect(item(timeline, 'State: Open → Closed')).toContainText('Mira Holt');
    await expect(timeline.locator('.badge')).toHaveCount(0);
    await expect(timeline.getByRole('listitem')).toHaveCount(5);
    expect(sandbox.records.history(id).slice(3)).toMatchObject([
      { comment: '<p>Replaced the &lt;router&gt;</p>' },
      { transition: 'close' },
    ]);
    await page.screenshot({ path: info.outputPath('sent.png') });
  } finally {
    await sandbox.stop();
  }
});
