import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { startKizenSandbox } from '../src/sandbox/kizen/index.ts';
import { expect, test } from './support/fixtures.ts';
import { button, connect, goTo, item, status, title } from './support/steps.ts';

const MOST_TABS = 80;

const hasFocus = (target: Locator) =>
  target.evaluate((element) => element === document.activeElement);

async function tabTo(target: Locator) {
  await expect(target).toBeVisible();
  for (let presses = 0; presses < MOST_TABS; presses++) {
    if (await hasFocus(target)) return;
    await target.page().keyboard.press('Tab');
  }
  await expect(target).toBeFocused();
}

test('an offline day by keyboard alone', async ({ launch, dataDir }) => {
  test.slow();
  const sandbox = await startKizenSandbox({ size: 0 });
  try {
    const { id } = sandbox.records.add('companies', { name: 'Zephyr Mill', account_health: 3 });
    const other = sandbox.records.add('companies', { name: 'Pine Mill', account_health: 2 });
    const untouched = structuredClone(sandbox.records.get('companies', other.id));
    const before = structuredClone(sandbox.records.get('companies', id)?.values);
    const links = [{ object: 'companies' as const, id }];
    const due = new Date().toISOString();
    const planned = sandbox.scheduled.add({ type: 'site_visit', due, links });
    const photo = join(dataDir, 'Dock.jpg');
    await writeFile(photo, 'a photo');
    const { app, page } = await launch();
    sandbox.logged.acceptFromApi();
    await connect(page, sandbox, 'As a logged activity');
    await goTo(page, 'Settings');
    await app.evaluate(({ dialog }, path) => {
      dialog.showOpenDialog = () => Promise.resolve({ canceled: false, filePaths: [path] });
    }, photo);

    const { keyboard } = page;
    const form = page.getByRole('dialog');
    const offline = page.getByRole('switch', { name: 'Work offline' }).first();
    const use = async (target: Locator, key = 'Enter') => {
      await tabTo(target);
      await keyboard.press(key);
    };
    const write = async (name: string, text: string) => {
      await use(form.getByRole('textbox', { name }), 'ControlOrMeta+a');
      await keyboard.type(text);
    };
    const pick = async (choice: Locator) => {
      await expect(choice).toBeVisible();
      await expect(async () => {
        if (!(await hasFocus(choice))) await keyboard.press('ArrowDown');
        expect(await hasFocus(choice)).toBe(true);
      }).toPass({ intervals: [0], timeout: 10_000 });
      await keyboard.press('Enter');
    };

    await use(page.getByRole('navigation').getByRole('link', { name: 'Today' }));
    await expect(title(page)).toHaveText('Today');
    await use(offline, 'Space');
    await use(item(page, 'Site Visit').getByRole('link', { name: 'Zephyr Mill' }));
    await expect(title(page)).toHaveText('Zephyr Mill');
    const timeline = page.getByRole('region', { name: 'Timeline' });
    await use(timeline.getByRole('button', { name: /^Actions for Site Visit/ }));
    await pick(page.getByRole('menuitem', { name: 'Log and complete' }));
    await use(form.getByRole('button', { name: /Outcome/ }));
    await pick(page.getByRole('option', { name: 'Order Taken' }));
    await write('Order Value', '250');
    await write('Account Health', '5');
    await write('Notes', 'Met the buyer');
    await keyboard.press('Control+Enter');
    await use(button(page, 'Schedule follow-up'));
    await expect(page.getByRole('dialog', { name: 'Schedule activity' })).toBeVisible();
    await write('Note', 'Bring samples');
    await use(button(form, 'Schedule'));
    await expect(form).toBeHidden();
    await keyboard.press('a');
    await expect(item(timeline, 'Attached Dock.jpg')).toContainText('Pending');
    expect(sandbox.logged.list()).toEqual([]);
    expect(sandbox.files.list()).toEqual([]);

    await use(offline, 'Space');
    await expect(status(page)).toContainText('Up to date');
    expect(sandbox.logged.list()).toMatchObject([
      { scheduledId: planned.id, notes: '<p>Met the buyer</p>', values: { order_value: 250 } },
    ]);
    expect(sandbox.scheduled.list().filter((each) => each.id !== planned.id)).toMatchObject([
      { note: expect.stringContaining('Bring samples'), links },
    ]);
    expect(
      sandbox.files.list().map((file) => Buffer.from(sandbox.files.bytes(file.id)).toString()),
    ).toEqual(['a photo']);
    const after = sandbox.records.get('companies', id)?.values ?? {};
    const changed = Object.keys({ ...before, ...after }).filter(
      (name) =>
        name !== 'updated' && JSON.stringify(after[name]) !== JSON.stringify(before?.[name]),
    );
    expect(changed.sort()).toEqual(['account_health', 'agreements']);
    expect(after.account_health).toBe(5);
    expect(sandbox.records.list('companies')).toHaveLength(2);
    expect([...sandbox.records.list('client_client'), ...sandbox.records.list('deals')]).toEqual(
      [],
    );
    expect(sandbox.records.get('companies', other.id)).toEqual(untouched);
  } finally {
    await sandbox.stop();
  }
});
