import type { ElectronApplication } from '@playwright/test';
import { join } from 'node:path';
import { openProfile } from '../src/engine/profile/profile.ts';
import { memoryKeychain } from '../src/testing/keychains.ts';
import { freePort } from '../src/testing/ports.ts';
import { CALL_CHANNEL } from '../src/preload/channels.ts';
import { startKizenSandbox } from '../src/sandbox/kizen/index.ts';
import { startTeambridgeSandbox } from '../src/sandbox/teambridge/index.ts';
import { expect, test } from './support/fixtures.ts';
import { button, goTo, openRecord, status } from './support/steps.ts';

/** Notes all that the main process gives the window, and what it shows in native dialogs. */
function record(app: ElectronApplication) {
  return app.evaluateHandle(({ ipcMain, BrowserWindow, dialog }, channel) => {
    const seen = { replies: [] as unknown[], events: [] as unknown[], shown: [] as string[] };
    // Electron has no public way to reach a handler that is already registered.
    const answer = ipcMain._invokeHandlers.get(channel);
    ipcMain.removeHandler(channel);
    ipcMain.handle(channel, async (event, method, input) => {
      const reply = await answer(event, method, input);
      seen.replies.push({ method, reply });
      return reply;
    });
    const [{ webContents }] = BrowserWindow.getAllWindows();
    const send = webContents.send.bind(webContents);
    webContents.send = (...message) => {
      seen.events.push(message);
      send(...message);
    };
    Object.assign(dialog, {
      showMessageBox: async (_: unknown, box: { message: string; cancelId: number }) => {
        seen.shown.push(box.message);
        return { response: box.cancelId };
      },
    });
    return seen;
  }, CALL_CHANNEL);
}

test('no secret crosses to the window', async ({ launch, dataDir }, info) => {
  test.slow();
  const crm = await startKizenSandbox({ size: 5 });
  const staff = await startTeambridgeSandbox({ size: 0 });
  try {
    const { app, page } = await launch();
    const seen = await record(app);
    await page.reload();
    const call = (method: string, input?: unknown) =>
      page.evaluate((sent) => window.satchel.call(sent.method, sent.input), { method, input });
    const passphrase = 'a long passphrase';
    const wrongKey = 'a mistyped key';
    await call('createProfile', { passphrase });
    const access = { platform: 'kizen', name: 'crm', url: crm.url, secrets: crm.secrets };
    const mistyped = { ...access, secrets: { ...crm.secrets, apiKey: wrongKey } };
    expect(await call('testConnection', mistyped)).toMatchObject({ ok: false });
    expect(await call('addConnection', access)).toMatchObject({ ok: true });
    const { url, secrets, settings } = staff;
    await call('addConnection', { platform: 'teambridge', name: 'staff', url, secrets, settings });
    await expect(status(page)).toContainText('Up to date', { timeout: 60_000 });
    await call('makeRecoveryKey');

    await goTo(page, 'Settings');
    await call('updateSettings', { webhookPort: await freePort() });
    await page.getByRole('switch', { name: 'Listen for webhooks' }).press('Space');
    const card = (name: string) => page.getByRole('group', { name: `Webhooks for ${name}` });
    await expect(card('staff')).toContainText('Listening');
    await expect(card('crm')).toContainText(/replaces the redirect or webhook.*only this computer/);
    await button(card('staff'), 'Enter signing secret').click();
    await page.getByRole('dialog').locator('input').fill(staff.signingSecret);
    await button(page, 'Save').click();
    const shown = () => seen.evaluate((all) => all.shown);
    await button(card('crm'), 'Show address').click();
    await button(card('crm'), 'Renew address').click();
    await button(page, 'Renew').click();
    await expect.poll(shown).toHaveLength(3);
    await button(card('staff'), 'Show address').click();
    await expect.poll(shown).toHaveLength(4);
    const [recoveryKey, ...addresses] = await shown();
    crm.webhooks.sendTo(addresses[1]);
    staff.webhooks.sendTo(addresses[2]);
    crm.logged.add({ type: 'site_visit' });
    await expect(card('crm')).toContainText('Last received');
    expect(await staff.webhooks.deliver({ method: 'POST', body: '{}' })).toBe(400);
    await expect(card('staff')).toContainText('signature does not match');
    await card('staff').scrollIntoViewIfNeeded();
    await page.screenshot({ path: info.outputPath('webhooks.png'), animations: 'disabled' });
    staff.records.add('Locations', { Name: 'Zephyr House' });
    await expect
      .poll(() => call('search', { text: 'Zephyr House' }))
      .toMatchObject({ value: [{}] });
    await openRecord(page, 'Zephyr House');

    // A platform's error may quote what it was sent.
    crm.intercept({}, ({ headers }) =>
      Response.json({ detail: `Bad key ${headers['x-api-key']}` }, { status: 400 }),
    );
    expect(await call('testConnection', access)).toMatchObject({ ok: false });
    await call('sync');
    await goTo(page, 'Settings');
    await expect(card('crm')).toBeVisible();

    const keys = { passphrase, keychain: memoryKeychain() };
    const { databaseKey } = await openProfile(join(dataDir, 'profile'), keys);
    const tokens = staff.requests.flatMap(({ headers }) => headers.authorization?.slice(7) ?? []);
    const hidden = [
      ...[passphrase, wrongKey, databaseKey, recoveryKey, staff.signingSecret, ...tokens],
      ...[...Object.values(crm.secrets), ...Object.values(secrets)],
      ...addresses.map((address) => address.slice(address.lastIndexOf('/') + 1)),
    ];
    const { replies, events } = await seen.jsonValue();
    const messages = [...replies, ...events].map((message) => JSON.stringify(message));
    for (const sign of ['revealWebhookAddress', 'Zephyr House', '"ok":false', '"changed"'])
      expect(
        messages.some((message) => message.includes(sign)),
        sign,
      ).toBe(true);
    expect(tokens).not.toEqual([]);
    const leaks = messages.filter((message) => hidden.some((secret) => message.includes(secret)));
    expect(leaks.map((message) => message.slice(0, 300))).toEqual([]);
  } finally {
    await Promise.all([crm.stop(), staff.stop()]);
  }
});
