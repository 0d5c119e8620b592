import { randomBytes } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { ElectronApplication, Page } from '@playwright/test';
import { startComindSandbox } from '../src/sandbox/comind/index.ts';
import { startKizenSandbox } from '../src/sandbox/kizen/index.ts';
import { startQActionSandbox } from '../src/sandbox/qaction/index.ts';
import { expect, test } from './support/fixtures.ts';
import {
  button,
  chooseAction,
  goTo,
  item,
  openRecord,
  status,
  toggleOffline,
} from './support/steps.ts';

const PHOTO = randomBytes(3 * 1024 * 1024);

/** The dialogs pick a photo to attach, and save under the name that Satchel suggests. */
async function answerDialogs(app: ElectronApplication, dir: string) {
  await writeFile(join(dir, 'Loading dock.jpg'), PHOTO);
  await app.evaluate(({ dialog }, folder) => {
    Object.assign(dialog, {
      showOpenDialog: () =>
        Promise.resolve({ canceled: false, filePaths: [`${folder}/Loading dock.jpg`] }),
      showSaveDialog: (_window: unknown, { defaultPath }: { defaultPath: string }) =>
        Promise.resolve({ canceled: false, filePath: `${folder}/copy of ${defaultPath}` }),
    });
  }, dir);
}

async function startProfile(page: Page) {
  await button(page, 'Connect a system').click();
  await expect(button(page, 'Kizen')).toBeVisible();
}

async function connectTo(
  page: Page,
  platform: string,
  sandbox: { url: string; secrets: object; settings?: object },
) {
  const { url, secrets, settings } = sandbox;
  const result = await page.evaluate(
    async (connection) => {
      const added = await window.satchel.call('addConnection', connection);
      return added.ok ? window.satchel.call('sync', {}) : added;
    },
    { platform, name: platform, url, secrets, settings },
  );
  expect(result).toMatchObject({ ok: true });
  await page.evaluate(() => void (location.hash = '/today'));
  await expect(status(page)).toContainText('Up to date');
}

test('a photo attached offline arrives once and can be kept, and a task is completed', async ({
  launch,
  dataDir,
}, info) => {
  const sandbox = await startQActionSandbox({ size: 0 });
  try {
    const { id } = sandbox.objects.add('EntityCustomer', { Name: 'Pine Mill' });
    sandbox.inbox.add({ name: 'Review the permit', objectId: id });
    const { app, page } = await launch();
    await startProfile(page);
    await answerDialogs(app, dataDir);
    await connectTo(page, 'qaction', sandbox);

    await toggleOffline(page);
    await openRecord(page, 'Pine Mill');
    const documents = page.getByRole('region', { name: 'Documents' });
    const photo = item(documents, 'Loading dock.jpg');
    await expect(button(documents, 'Attach a file')).toBeVisible();
    await page.keyboard.press('a');
    await expect(page.getByRole('dialog')).toBeVisible();
    await page.keyboard.press('ArrowDown');
    await page.getByRole('option', { name: 'Site photo' }).press('Enter');
    await page.getByRole('textbox', { name: 'Title' }).fill('North dock');
    await button(page, 'Add an index value').press('Enter');
    await page.keyboard.type('Inspector');
    await page.getByRole('textbox', { name: 'Value' }).fill('Mei');
    await page.getByRole('button', { name: /Event to fire/ }).click();
    await page.getByRole('option', { name: 'Send for review' }).click();
    await expect(page.getByRole('listbox')).toBeHidden();
    await page.screenshot({ path: info.outputPath('form.png') });
    await button(page, 'Choose the file…').press('Enter');
    await expect(photo).toContainText('Pending');
    await expect(
      item(page.getByRole('region', { name: 'Timeline' }), 'Attached Loading dock.jpg'),
    ).toContainText('Pending');
    await page.screenshot({ path: info.outputPath('offline.png') });

    await toggleOffline(page);
    await expect(status(page)).toContainText('Up to date');
    expect(sandbox.files.list()).toMatchObject([
      {
        name: 'Loading dock.jpg',
        details: {
          documentType: 'Site photo',
          indexValues: [{ value: 'North dock' }, { value: 'Mei' }, { value: id }],
        },
      },
    ]);
    await button(page, 'Actions').first().click();
    await page.getByRole('menuitem', { name: 'Fire event: Request an inspection' }).click();
    await button(page, 'Do it now').click();
    await expect(page.getByText('carried out “Fire event')).toBeVisible();
    await chooseAction(page, photo, 'Keep offline');
    await expect(photo).toContainText('Kept offline');
    await toggleOffline(page);
    await chooseAction(page, photo, 'Save a copy…');
    await expect(page.getByText('Saved a copy')).toBeVisible();
    expect(PHOTO.equals(await readFile(join(dataDir, 'copy of Loading dock.jpg')))).toBe(true);
    await page.setViewportSize({ width: 880, height: 560 });
    await page.emulateMedia({ colorScheme: 'dark' });
    await documents.scrollIntoViewIfNeeded();
    await page.screenshot({ path: info.outputPath('kept.png') });

    await goTo(page, 'Today');
    const task = item(page.getByRole('main'), 'Review the permit');
    await chooseAction(page, task, 'Start');
    await expect(page.getByText('needs a connection')).toBeVisible();
    await toggleOffline(page);
    await chooseAction(page, task, 'Show details');
    await expect(page.getByRole('dialog')).toContainText('Permits and inspections');
    await page.screenshot({ path: info.outputPath('details.png') });
    await page.keyboard.press('Escape');
    await chooseAction(page, task, 'Complete: Approve');
    await page.screenshot({ path: info.outputPath('task.png') });
    await button(page, 'Do it now').click();
    await expect(page.getByText('carried out “Complete')).toBeVisible();
    await expect(task).toBeHidden();
    expect(sandbox.inbox.list()).toMatchObject([
      { name: 'Review Loading dock.jpg' },
      { name: 'Plan the requested inspection' },
    ]);
  } finally {
    await sandbox.stop();
  }
});

test("Kizen's three steps and Comind.work's TUS work through the desktop's fetch", async ({
  launch,
  dataDir,
}) => {
  const [kizen, comind] = [
    await startKizenSandbox({ size: 0 }),
    await startComindSandbox({ size: 0 }),
  ];
  try {
    kizen.records.add('companies', { name: 'Pine Mill' });
    comind.records.add('DESK!TICKET', { title: 'VPN drops' });
    const { app, page } = await launch();
    await startProfile(page);
    await answerDialogs(app, dataDir);
    for (const [platform, sandbox, name] of [
      ['kizen', kizen, 'Pine Mill'],
      ['comind', comind, 'VPN drops'],
    ] as const) {
      await connectTo(page, platform, sandbox);
      await openRecord(page, name);
      await button(page, 'Attach a file').click();
      const photo = item(page.getByRole('region', { name: 'Documents' }), 'Loading dock.jpg');
      await expect(photo).toBeVisible();
      await expect(status(page)).toContainText('Up to date');
      await expect(photo.locator('.badge')).toBeHidden();
      expect(sandbox.files.list().map(({ id }) => PHOTO.equals(sandbox.files.bytes(id)))).toEqual([
        true,
      ]);
    }
  } finally {
    await Promise.all([kizen.stop(), comind.stop()]);
  }
});
