import type { ElectronApplication, Page } from '@playwright/test';
import { once } from 'node:events';
import { startKizenSandbox } from '../src/sandbox/kizen/index.ts';
import { expect, test } from './support/fixtures.ts';
import type { RunningApp } from './support/launch.ts';
import {
  button,
  chooseAction,
  connect,
  goTo,
  item,
  openRecord,
  status,
  title,
  toggleOffline,
} from './support/steps.ts';

const CLIENT = 'Bäckerei Grünwald';

/** Stands in for the system's message box, and leaves each question open until it is answered. */
async function watchQuestions({ app, page }: RunningApp) {
  // Or Playwright would answer the page's objection, which Electron has already done.
  page.on('dialog', () => undefined);
  const open = await app.evaluateHandle(({ dialog }) => {
    const questions: { message: string; press: (label: string) => void }[] = [];
    Object.assign(dialog, {
      showMessageBox: (_: unknown, { message, buttons }: { message: string; buttons: string[] }) =>
        new Promise((resolve) => {
          questions.push({
            message,
            press: (label) => setTimeout(resolve, 0, { response: buttons.indexOf(label) }),
          });
        }),
    });
    return questions;
  });
  return async (message: string, label: string) => {
    await expect.poll(() => open.evaluate((all) => all.map((it) => it.message))).toEqual([message]);
    await open.evaluate((all, chosen) => void all.pop().press(chosen), label);
  };
}

const close = (app: ElectronApplication) =>
  app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
const quit = (app: ElectronApplication) => app.evaluate(({ app }) => app.quit());

const box = (page: Page, name: string | RegExp) => page.getByRole('textbox', { name, exact: true });

/** Types, and waits until the journal has it. */
async function type(page: Page, name: string | RegExp, text: string) {
  await box(page, name).fill(text);
  await expect
    .poll(() => page.evaluate(async () => JSON.stringify(await window.satchel.call('listDrafts'))))
    .toContain(text);
}

async function leave(page: Page) {
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
}

async function kill({ app }: RunningApp) {
  const process = app.process();
  process.kill('SIGKILL');
  await once(process, 'exit');
}

test('every form is offered again after a kill, and saved once', async ({ launch }, info) => {
  test.slow();
  const sandbox = await startKizenSandbox({ size: 0 });
  try {
    const { id } = sandbox.records.add('companies', { name: 'Zephyr Mill', city: 'Reno' });
    const links = [{ object: 'companies' as const, id }];
    const due = new Date().toISOString();
    const visit = sandbox.scheduled.add({ type: 'site_visit', due, links, note: 'Planned' });
    const first = await launch();
    let { page } = first;
    await connect(page, sandbox);
    await toggleOffline(page);

    await test.step('Escape keeps what was typed, and only that', async () => {
      await goTo(page, 'Today');
      await chooseAction(page, item(page, 'Planned'), 'Edit or reschedule');
      await type(page, 'Note', 'My wording');
      await leave(page);
      await goTo(page, 'Companies');
      await button(page, 'New company').click();
      await box(page, /Name \(required/).fill('Oak Inn');
      await button(page, 'Create').click();
      await expect(title(page)).toHaveText('Oak Inn');
      await goTo(page, 'Outbox');
      await button(item(page, 'Create Oak Inn'), 'Edit').click();
      await type(page, 'City', 'Provo');
      await leave(page);
      await goTo(page, 'Companies');
      await button(page, 'New company').click();
      await type(page, /Name \(required/, 'Quince Inn');
      await leave(page);
      await openRecord(page, 'Zephyr Mill');
      await button(page, 'Edit').click();
      await type(page, 'City', 'Napa');
      await leave(page);
      await button(page, 'Schedule activity').click();
      await leave(page);
      await button(page, 'Schedule activity').click();
      await type(page, 'Note', 'Bring samples');
      await leave(page);
      await page.keyboard.press('q');
      await type(page, 'When', 'fri 9:30');
    });

    await kill(first);
    sandbox.records.edit('companies', id, { city: 'Elko' });
    sandbox.scheduled.edit(visit.id, { note: 'Their wording' });
    ({ page } = await launch({ colorScheme: 'dark' }));
    const drafts = page.getByRole('region', { name: 'Drafts' });
    await goTo(page, 'Today');
    await expect(drafts.getByRole('listitem')).toHaveCount(6);
    await page.screenshot({ path: info.outputPath('today.png') });
    await toggleOffline(page);
    await expect(status(page)).toContainText('Up to date');

    await test.step('a discard can be undone', async () => {
      await button(page, 'Discard draft of New company').click();
      await expect(drafts.getByRole('listitem')).toHaveCount(5);
      await button(page, 'Undo').click();
    });

    for (const [form, name, text, save] of [
      ['Quick schedule', 'When', 'fri 9:30', 'Schedule'],
      ['Schedule activity', 'Note', 'Bring samples', 'Schedule'],
      ['Edit activity', 'Note', 'My wording', 'Save changes'],
      ['Edit Zephyr Mill', 'City', 'Napa', 'Save changes'],
      ['Create Oak Inn', 'City', 'Provo', 'Save changes'],
      ['New company', /Name \(required/, 'Quince Inn', 'Create'],
    ] as const) {
      await button(page, `Continue ${form}`).click();
      await expect(box(page, name)).toHaveValue(text);
      await page.screenshot({ path: info.outputPath(`${form}.png`) });
      await button(page, save).click();
      await expect(page.getByRole('dialog')).toBeHidden();
    }

    await goTo(page, 'Outbox');
    const conflicts = page.getByRole('region', { name: 'Needs your attention' });
    await expect(item(conflicts, 'Edit Zephyr Mill')).toContainText(/Reno.*Napa.*Elko/);
    await expect(item(conflicts, 'Site Visit')).toContainText(/Planned.*My wording.*Their wording/);
    await expect(page.getByRole('region', { name: 'Waiting to be sent' })).toBeHidden();
    await expect(drafts).toBeHidden();
    expect(sandbox.scheduled.list()).toHaveLength(3);
    expect(sandbox.records.list('companies').map(({ values }) => values)).toMatchObject([
      { name: 'Zephyr Mill', city: 'Elko' },
      { name: 'Oak Inn', city: 'Provo' },
      { name: 'Quince Inn' },
    ]);
  } finally {
    await sandbox.stop();
  }
});

test('notes outlive a kill, a visit to another profile and a quit', async ({ launch }, info) => {
  test.slow();
  const first = await launch({ demo: true });
  let { page } = first;
  await expect(status(page)).toContainText('Up to date', { timeout: 90_000 });
  await chooseAction(page, item(page, 'Routine inspection').first(), 'Complete');
  await type(page, 'How did it go?', 'All in order');
  await leave(page);
  await openRecord(page, CLIENT);
  await type(page, 'Comment', 'Rang twice');
  await kill(first);

  const second = await launch({ demo: true });
  ({ page } = second);
  await button(page, 'Use my own records').click();
  await page.getByRole('button', { name: /demo/i }).first().click();
  await openRecord(page, CLIENT);
  await expect(box(page, 'Comment')).toHaveValue('Rang twice');
  // No question holds up the quit, and it comes right behind the last key.
  await box(page, 'Comment').press('End');
  await page.keyboard.type(', no answer');
  await Promise.all([second.app.waitForEvent('close'), quit(second.app)]);

  ({ page } = await launch({ demo: true }));
  await expect(item(page, `Comment on ${CLIENT}`)).toContainText('Rang twice, no answer');
  await page.screenshot({ path: info.outputPath('today.png') });
  await button(page, `Continue Comment on ${CLIENT}`).click();
  await button(page, 'Add comment').click();
  await page.getByRole('button', { name: /^Continue Complete/ }).click();
  await expect(box(page, 'How did it go?')).toHaveValue('All in order');
  await button(page, 'Complete').click();
  await button(page, 'Schedule follow-up').click();
  await type(page, 'Note', 'Check the valve');
  await leave(page);
  await expect(page.getByRole('region', { name: 'Drafts' }).getByRole('listitem')).toHaveText([
    /Schedule activity.*Check the valve/,
  ]);
  await openRecord(page, CLIENT);
  await expect(item(page, 'Rang twice, no answer')).toHaveCount(1);
  await expect(box(page, 'Comment')).toBeEmpty();
});

test('an old draft shows all that was typed, and can go without a field that has gone', async ({
  launch,
}) => {
  const sandbox = await startKizenSandbox({ size: 0 });
  try {
    const { id } = sandbox.records.add('companies', { name: 'Zephyr Mill', city: 'Reno' });
    const { page } = await launch();
    await connect(page, sandbox);
    await openRecord(page, 'Zephyr Mill');
    await button(page, 'Edit').click();
    await type(page, 'Seats', '40 or so');
    await leave(page);
    await page.evaluate(async () => {
      const [draft] = (await window.satchel.call('listDrafts')).value;
      const entered = { ...draft.entered, gone: 'Side door' };
      await window.satchel.call('saveDraft', { ...draft, entered });
    });

    await button(page, 'Continue Edit Zephyr Mill').click();
    await expect(box(page, 'Seats')).toHaveValue('40 or so');
    await box(page, 'Seats').fill('41');
    await page.getByText('A removed field: Side door').click();
    await button(page, 'Save changes').click();
    await expect.poll(() => sandbox.records.get('companies', id).values.seats).toBe(41);
  } finally {
    await sandbox.stop();
  }
});

test('a setting has no draft, so closing on it asks first', async ({ launch }) => {
  const { app, page } = await launch({ demo: true });
  const answer = await watchQuestions({ app, page });
  await goTo(page, 'Settings');
  await button(page.getByRole('group', { name: 'Public address' }), 'Change').click();
  await box(page, 'Public address').fill('https://hooks.example');
  await page.keyboard.press('Escape');
  await button(page, 'Keep editing').click();
  await close(app);
  await answer('Close without saving?', 'Keep editing');
  await expect(box(page, 'Public address')).toHaveValue('https://hooks.example');
  expect(await page.evaluate(() => window.satchel.call('listDrafts'))).toMatchObject({ value: [] });
  await quit(app);
  await Promise.all([
    app.waitForEvent('close'),
    answer('Quit without saving?', 'Quit without saving'),
  ]);
});
