import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writePackFolder } from '../src/engine/features/packs/testing/folders.ts';
import { freePort } from '../src/testing/ports.ts';
import { SMALLEST } from '../src/main/desktop/window-state.ts';
import { startKizenSandbox, type KizenSandbox } from '../src/sandbox/kizen/index.ts';
import { startQActionSandbox, type QActionSandbox } from '../src/sandbox/qaction/index.ts';
import { startAxe } from './support/axe.ts';
import { expect, test as base } from './support/fixtures.ts';
import {
  button,
  fillSecrets,
  goTo,
  item,
  openRecord,
  schedule,
  status,
  toggleOffline,
} from './support/steps.ts';

const PASSPHRASE = 'correct horse battery';

const test = base.extend<{ servers: { kizen: KizenSandbox; qaction: QActionSandbox } }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern.
  servers: async ({}, use) => {
    const kizen = await startKizenSandbox({ size: 0 });
    const qaction = await startQActionSandbox({ size: 20 });
    await use({ kizen, qaction });
    await Promise.all([kizen.stop(), qaction.stop()]);
  },
});

test('axe finds nothing serious from setup to recovery', async ({ launch, dataDir, servers }) => {
  test.skip(process.platform !== 'linux', 'Only on Linux can a test take the keychain away.');
  test.setTimeout(900_000);
  const { kizen, qaction } = servers;
  const mill = kizen.records.add('companies', { name: 'Zephyr Mill', city: 'Reno', seats: 12 });
  const pack = writePackFolder(
    join(dataDir, 'packs'),
    'north',
    {
      'settings/index.json': { url: kizen.url },
      'fields/index.json': { deals: { mast: { hidden: true } } },
    },
    { title: 'North team', inheritFrom: 'field-sales' },
  );
  const env = { DBUS_SESSION_BUS_ADDRESS: `unix:path=${join(dataDir, 'no-bus')}` };
  const first = await launch({ env });
  let { page } = first;
  let check = await startAxe(page);
  const restart = async () => {
    ({ page } = await launch({ env }));
    check = await startAxe(page);
  };
  const text = (words: string | RegExp) => page.getByText(words);
  const field = (label: string) => page.getByLabel(label, { exact: true });
  const checkDialog = async (name: string) => {
    await check(name, page.locator('.modal'));
    await page.keyboard.press('Escape');
    await expect(page.locator('.modal')).toBeHidden();
  };
  const pickInDialog = (path: string) =>
    first.app.evaluate(({ dialog }, chosen) => {
      dialog.showOpenDialog = () => Promise.resolve({ canceled: false, filePaths: [chosen] });
    }, path);
  const shown = await first.app.evaluateHandle(({ dialog }) => {
    const messages: string[] = [];
    Object.assign(dialog, {
      showMessageBox: async (_: unknown, box: { message: string; cancelId: number }) => {
        messages.push(box.message);
        return { response: box.cancelId };
      },
    });
    return messages;
  });

  await test.step('a passphrase, and a pack', async () => {
    await check('welcome', button(page, 'Try the demo'));
    await button(page, 'Connect a system').click();
    await check('passphrase', field('Passphrase'));
    await field('Passphrase').fill(PASSPHRASE);
    await field('Repeat passphrase').fill(PASSPHRASE);
    await button(page, 'Use this passphrase').click();
    await check('connect', button(page, 'Kizen'));
    await button(page, 'Kizen').click();
    await field('Address').fill(kizen.url);
    await fillSecrets(page, kizen);
    await field('API key').fill('not-the-key');
    await button(page, 'Test connection').click();
    await check('connect-refused', text('The credentials were refused'));
    await button(page, 'Back').click();
    await pickInDialog(pack);
    await button(page, 'Import a pack').click();
    await check('pack-import', text('credentials will be sent to'));
    await fillSecrets(page, kizen);
    await button(page, 'Connect').click();
    await check('connect-delivery', button(page, 'Skip for now'));
    await button(page, 'Skip for now').click();
    await expect(status(page)).toContainText('Up to date', { timeout: 60_000 });
    await check('today-empty', button(page, 'Make a recovery key'));
    await button(page, 'Make a recovery key').click();
    await goTo(page, 'Outbox');
    await check('outbox-empty', text('Nothing is waiting'));
  });

  await test.step('a platform whose activities are mapped', async () => {
    await goTo(page, 'Settings');
    await button(page, 'Add connection').click();
    await button(page, 'QAction').click();
    await field('Address').fill(qaction.url);
    await field('API key').fill(qaction.secrets.apiKey);
    await field('Client ID').fill(qaction.secrets.clientId);
    await text('Optional settings').click();
    await field('Object types').fill(qaction.settings.types);
    await check('connect-credentials', field('Object types'));
    await button(page, 'Test connection').click();
    await check('connect-mapping', button(page, 'Skip for now'));
    await page.setViewportSize(SMALLEST);
    await expect(button(page, 'Continue')).toBeInViewport({ ratio: 1 });
    await button(page, 'Skip for now').click();
    await check('connect-collections', field('Connection name'));
    await button(page, 'Connect').click();
    await expect(status(page)).toContainText('Up to date', { timeout: 60_000 });
    await button(page, 'Schedule activity').click();
    await page.getByRole('button', { name: /Connection$/ }).click();
    await page.getByRole('option', { name: 'QAction' }).click();
    await check('schedule-unavailable', text('Scheduling is not available'));
    await button(page, 'Map activities in Settings').click();
  });

  await test.step('a connection’s card', async () => {
    const webhookPort = await freePort();
    await page.evaluate((input) => window.satchel.call('updateSettings', input), { webhookPort });
    await button(page.getByRole('group', { name: 'Public address' }), 'Change').click();
    await checkDialog('setting-text');
    await page.getByRole('switch', { name: 'Listen for webhooks' }).press('Space');
    await button(page, 'Show address').click();
    await check('settings-cards', button(page, 'Renew address'));
    for (const [name, opener] of [
      ['webhook-renew', 'Renew address'],
      ['credentials', 'Replace credentials'],
      ['recovery-key-renew', 'Make a new key'],
    ]) {
      await button(page, opener).first().click();
      await checkDialog(name);
    }
  });

  await test.step('the Outbox, with an entry in each state', async () => {
    await openRecord(page, 'Zephyr Mill');
    const stopRefusing = kizen.fault('refuse-400', { method: 'POST', path: /scheduled/ });
    await schedule(page, 'Bring samples');
    await expect(item(page, 'Bring samples')).toContainText('Refused');
    stopRefusing();
    kizen.intercept({ method: 'POST', path: /scheduled/, times: 1 }, async (_request, proceed) => {
      await proceed();
      kizen.scheduled.edit(kizen.scheduled.list()[0].id, { note: 'Price list' });
      return 'drop';
    });
    await schedule(page, 'Prices');
    await expect(item(page, 'Not confirmed')).toBeVisible();
    await toggleOffline(page);
    await button(page, 'Edit').click();
    await page.getByRole('textbox', { name: 'City' }).fill('Napa');
    await button(page, 'Save changes').click();
    await expect(page.getByRole('dialog')).toBeHidden();
    kizen.records.edit('companies', mill.id, { city: 'Eugene' });
    await toggleOffline(page);
    await expect(text('Conflict').first()).toBeVisible();
    await page.evaluate(() => window.satchel.call('sync', {}));
    await toggleOffline(page);

    await button(page, 'Log activity').click();
    await page.getByRole('dialog').getByRole('button', { name: /Type/ }).click();
    await page.getByRole('option', { name: 'Phone Call' }).click();
    await page.getByRole('textbox', { name: 'Notes' }).fill('Asked for prices');
    await button(page, 'Save activity').click();
    await button(page, 'Done').click();
    writeFileSync(join(dataDir, 'Loading dock.jpg'), 'a photo');
    await pickInDialog(join(dataDir, 'Loading dock.jpg'));
    await button(page, 'Attach a file').click();
    await check('record-unsent', item(page, 'Attached Loading dock.jpg'));

    await goTo(page, 'Outbox');
    for (const state of ['Refused', 'Not confirmed', 'Conflict', 'To do by hand', 'Pending'])
      await expect(page.getByRole('main').locator('.badge', { hasText: state })).toBeVisible();
    await check('outbox', button(page, 'It arrived as this one'));
    await page.getByRole('radiogroup', { name: 'City' }).getByText('Napa').click();
    await check('outbox-conflict', button(page, 'Keep the chosen values'));
    await button(item(page, 'Refused'), 'Edit').click();
    await checkDialog('outbox-edit');
    await button(item(page, 'Not confirmed'), 'Discard').click();
    await checkDialog('outbox-discard');
    await button(item(page, 'Refused'), 'Discard').click();
    await button(page, 'Restore').scrollIntoViewIfNeeded();
    await check('outbox-recent', button(page, 'Restore'));
    await goTo(page, 'Settings');
    await button(page, 'Remove').first().click();
    await checkDialog('connection-remove');
  });

  await test.step('unlocking, and recovering from damage', async () => {
    const [recoveryKey] = await shown.jsonValue();
    await first.app.close();
    writeFileSync(join(dataDir, 'system-settings.json'), '{ "locked": { "syncInterval": 1 } }');
    await restart();
    writeFileSync(join(dataDir, 'profile', 'journal.db'), '');
    writeFileSync(join(dataDir, 'profile', 'mirror.db'), 'damaged');
    await field('Passphrase').fill('not the passphrase');
    await button(page, 'Unlock').click();
    await check('unlock', page.locator('.notice'));
    await button(page, 'Use a recovery key').click();
    await field('Recovery key').fill(recoveryKey);
    await field('New passphrase').fill(PASSPHRASE);
    await field('Repeat passphrase').fill(PASSPHRASE);
    await check('recover', button(page, 'Open my records'));
    await button(page, 'Open my records').click();
    await check('restore', button(page, 'Restore the backup'));
    await button(page, 'Restore the backup').click();
    await check('notices', text('The system settings file has a mistake'));
  });
});
