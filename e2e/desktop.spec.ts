import type { ElectronApplication, Page } from '@playwright/test';
import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { outDir } from '../scripts/support/paths.ts';
import { isRoot } from '../scripts/support/system-packages.ts';
import { contentsOf } from '../src/testing/folders.ts';
import { startKizenSandbox } from '../src/sandbox/kizen/index.ts';
import { expect, test } from './support/fixtures.ts';
import { startApp } from './support/launch.ts';
import { button, connect, goTo, item, status, title, toggleOffline } from './support/steps.ts';

const CUSTOMER = 'Zephyr Mill';
const NOTE = 'Bring <b>samples</b>';

/** Records what the app hands to the desktop's notification service and tray. */
function watchDesktop(app: ElectronApplication) {
  return app.evaluateHandle(({ Notification, Tray }) => {
    const seen = { notifications: [] as Electron.Notification[], tray: [] as Electron.MenuItem[] };
    Notification.prototype.show = function () {
      seen.notifications.push(this);
    };
    Tray.prototype.setContextMenu = (menu) => void (seen.tray = menu.items);
    return seen;
  });
}

async function closeWindow(app: ElectronApplication, page: Page) {
  const closed = page.waitForEvent('close');
  await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await closed;
}

async function runFromPalette(page: Page, text: string) {
  await page.keyboard.press('ControlOrMeta+k');
  await page.getByRole('combobox', { name: /^Find a record/ }).fill(text);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog', { name: 'Command palette' })).toBeHidden();
}

async function connected(page: Page) {
  const sandbox = await startKizenSandbox({ size: 0 });
  const { id } = sandbox.records.add('companies', { name: CUSTOMER });
  await connect(page, sandbox);
  return { sandbox, id };
}

test('reminders and sync go on with the window closed', async ({ launch, dataDir }) => {
  const first = await launch();
  const { app } = first;
  let { page } = first;
  const desktop = await watchDesktop(app);
  const trayLine = () => desktop.evaluate(({ tray }) => tray[0]?.label);
  const reminders = () =>
    desktop.evaluate(({ notifications }) =>
      notifications
        .filter((it) => it.title.startsWith('Site Visit'))
        .map((it) => it.title + it.body),
    );
  const { sandbox, id } = await connected(page);

  await test.step('an unsent activity is reminded of offline', async () => {
    await toggleOffline(page);
    await expect(status(page)).toContainText('Working offline');
    await page.evaluate(
      async (activity) => {
        const { value } = await window.satchel.call('listConnections', undefined);
        await window.satchel.call('scheduleActivity', { ...activity, connectionId: value[0].id });
      },
      {
        type: 'Site Visit',
        note: NOTE,
        links: [{ id }],
        due: new Date(Date.now() + 600_000).toISOString(),
      },
    );
    await closeWindow(app, page);
    await expect.poll(reminders).toEqual([expect.stringContaining(CUSTOMER)]);
    if (process.platform === 'linux') expect((await reminders())[0]).toContain('&lt;b&gt;samples');
    await expect.poll(trayLine).toContain('Working offline · 1 change waiting');
  });

  await test.step('back online from the tray, it is sent with no window', async () => {
    await desktop.evaluate(({ tray }) =>
      tray.find(({ label }) => label === 'Work offline').click(),
    );
    await expect.poll(trayLine, { timeout: 60_000 }).toContain('Up to date');
    expect(sandbox.scheduled.list()).toMatchObject([{ note: NOTE }]);
    expect(app.windows()).toHaveLength(0);
  });

  await test.step('a click on the reminder opens the activity', async () => {
    const opened = app.waitForEvent('window');
    await desktop.evaluate(({ notifications }) =>
      notifications.find((it) => it.title.startsWith('Site Visit')).emit('click'),
    );
    page = await opened;
    await expect(title(page)).toHaveText(CUSTOMER);
    await expect(item(page.getByRole('region', { name: 'Timeline' }), NOTE)).toBeVisible();
    expect(await reminders()).toHaveLength(1);
  });

  await test.step('with no tray, a second launch reopens it, and the palette quits it', async () => {
    await closeWindow(app, page);
    const opened = app.waitForEvent('window');
    await promisify(execFile)(
      await app.evaluate(() => process.execPath),
      [outDir(), ...(isRoot() ? ['--no-sandbox'] : [])],
      { env: { ...process.env, SATCHEL_DATA_DIR: dataDir } },
    );
    page = await opened;
    await expect(title(page)).toHaveText('Today');
    await page.keyboard.press('ControlOrMeta+k');
    await page.getByRole('combobox', { name: /^Find a record/ }).fill('quit');
    // The window may be gone before the key comes up.
    await Promise.all([app.waitForEvent('close'), page.keyboard.press('Enter').catch(() => null)]);
  });
  await sandbox.stop();
});

test('the palette, history, pins, the menu and the window’s size', async ({ launch, dataDir }) => {
  let { app, page } = await launch();
  const { sandbox } = await connected(page);
  const pin = () => page.getByRole('navigation').getByRole('link', { name: CUSTOMER });
  const isEnabled = (id: string) =>
    app.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).enabled, id);
  const choose = (id: string) =>
    app.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id);

  await test.step('the palette goes to screens and records, and runs commands', async () => {
    await page.keyboard.press('ControlOrMeta+2');
    await expect(page).toHaveURL(/view=week/);
    await runFromPalette(page, 'quick');
    await expect(page.getByRole('dialog').locator('input:focus')).toBeVisible();
    await page.keyboard.press('Escape');
    await expect(page.getByRole('dialog')).toBeHidden();
    await runFromPalette(page, 'compan');
    await expect(title(page)).toHaveText('Companies');
    expect(await isEnabled('pin')).toBe(false);
    await runFromPalette(page, 'zeph');
    await expect(title(page)).toHaveText(CUSTOMER);
    await runFromPalette(page, 'pin');
    await expect(pin()).toBeVisible();
    await runFromPalette(page, 'work off');
    await expect(status(page)).toContainText('Working offline');
  });

  await test.step('back and forward, by key, mouse button and button', async () => {
    await page.keyboard.press(process.platform === 'darwin' ? 'Meta+[' : 'Alt+ArrowLeft');
    await expect(title(page)).toHaveText('Companies');
    await button(page, 'Next screen').click();
    await expect(title(page)).toHaveText(CUSTOMER);
    await expect(button(page, 'Next screen')).toBeDisabled();
    const devtools = await page.context().newCDPSession(page);
    for (const type of ['mousePressed', 'mouseReleased'] as const) {
      await devtools.send('Input.dispatchMouseEvent', {
        type,
        x: 600,
        y: 30,
        button: 'back',
        clickCount: 1,
      });
    }
    await expect(title(page)).toHaveText('Companies');
    await choose('forward');
    await expect(title(page)).toHaveText(CUSTOMER);
  });

  await test.step('the menu runs the screen’s commands, and never leaves an open form', async () => {
    await expect.poll(() => isEnabled('edit')).toBe(true);
    await runFromPalette(page, 'edit rec');
    await expect(page.getByRole('dialog').locator(':focus')).toBeVisible();
    await choose('outbox');
    await expect(page.getByText('Close the dialog first.')).toBeVisible();
    await page.keyboard.press('Escape');
    await expect(page.getByRole('dialog')).toBeHidden();
    await choose('outbox');
    await expect(title(page)).toHaveText('Outbox');
    await page.keyboard.press('?');
    await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText(
      'Log activity',
    );
  });

  await test.step('size and pins are remembered, and no name lies in the clear', async () => {
    const bounds = { x: 60, y: 40, width: 900, height: 570 };
    const current = () =>
      app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds());
    await app.evaluate(
      ({ BrowserWindow }, to) => BrowserWindow.getAllWindows()[0].setBounds(to),
      bounds,
    );
    await expect.poll(current).toEqual(bounds);
    ({ app, page } = await launch({ colorScheme: 'dark' }));
    await expect(pin()).toBeVisible();
    expect(await current()).toEqual(bounds);
    await page.keyboard.press('ControlOrMeta+k');
    await expect(page.getByRole('option', { selected: true })).toContainText(CUSTOMER);
    expect(Object.values(contentsOf(dataDir)).some((bytes) => bytes.includes('Zephyr'))).toBe(
      false,
    );
  });
  await sandbox.stop();
});

test('starting at login is a choice, and starts with no window', async ({ launch, dataDir }) => {
  test.skip(process.platform !== 'linux', 'Elsewhere it would change the real login items.');
  const entry = join(dataDir, 'autostart', 'satchel.desktop');
  const { app, page } = await launch({ demo: true, env: { XDG_CONFIG_HOME: dataDir } });
  expect(await app.evaluate(({ app }) => app.getPath('appData'))).toBe(dataDir);
  await goTo(page, 'Settings');
  const choice = page.getByRole('switch', { name: 'Start at login' });
  await expect(choice).not.toBeChecked();

  await choice.press('Space');
  await expect(choice).toBeChecked();
  await expect
    .poll(() => existsSync(entry) && readFileSync(entry, 'utf8'))
    .toMatch(/^Exec=".+" "--hidden"$/m);
  await choice.press('Space');
  await expect(choice).not.toBeChecked();
  await expect.poll(() => existsSync(entry)).toBe(false);

  await app.close();
  const hidden = await startApp(dataDir, { args: ['--hidden'] });
  try {
    const hasEngine = () =>
      hidden.evaluate(({ app }) =>
        app.getAppMetrics().some(({ name }) => name === 'Satchel engine'),
      );
    await expect.poll(hasEngine).toBe(true);
    expect(await hidden.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().length)).toBe(
      0,
    );
  } finally {
    await hidden.close();
  }
});
