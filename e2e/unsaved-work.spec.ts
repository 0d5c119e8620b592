import type { ElectronApplication } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';
import type { RunningApp } from './support/launch.ts';
import { button, goTo, openRecord, status, title } from './support/steps.ts';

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

test('typed work is not dropped unasked', async ({ launch }) => {
  test.slow();
  const { app, page } = await launch({ demo: true });
  const answer = await watchQuestions({ app, page });
  const box = (name: string) => page.getByRole('textbox', { name, exact: true });
  const escapeAsksAbout = async (name: string, text: string) => {
    await box(name).fill(text);
    await page.keyboard.press('Escape');
    await button(page, 'Keep editing').click();
    await expect(box(name)).toHaveValue(text);
    await box(name).press('Escape');
    await button(page, 'Close without saving').click();
    await expect(page.getByRole('dialog')).toBeHidden();
  };
  await expect(status(page)).toContainText('Up to date', { timeout: 90_000 });

  await test.step('Escape asks in Quick schedule, once something is typed', async () => {
    await page.keyboard.press('q');
    await box('When').press('Escape');
    await expect(page.getByRole('dialog')).toBeHidden();
    await page.keyboard.press('q');
    await escapeAsksAbout('When', 'fri 9:30');
  });

  await test.step('and in a setting and a view’s name', async () => {
    await goTo(page, 'Settings');
    await button(page.getByRole('group', { name: 'Public address' }), 'Change').click();
    await escapeAsksAbout('Public address', 'https://hooks.example');
    await goTo(page, 'Companies');
    await button(page, 'Save view').click();
    await escapeAsksAbout('Name', 'Reno');
  });

  await test.step('closing or quitting asks about a form', async () => {
    await openRecord(page, 'Taquería El Farolero');
    for (const [opener, name] of [
      ['Edit', 'City'],
      ['Schedule activity', 'Note'],
    ]) {
      await button(page, opener).click();
      await box(name).fill('Napa');
      await quit(app);
      await answer('Quit without saving?', 'Keep editing');
      await close(app);
      await answer('Close without saving?', 'Keep editing');
      await expect(box(name)).toHaveValue('Napa');
      await button(page, 'Cancel').click();
    }
  });

  await test.step('a comment left on another screen is brought back, and can be given up', async () => {
    await openRecord(page, CLIENT);
    await box('Comment').fill('Rang twice');
    await goTo(page, 'Outbox');
    await close(app);
    await answer('Close without saving?', 'Keep editing');
    await expect(title(page)).toHaveText(CLIENT);
    await expect(box('Comment')).toHaveValue('Rang twice');
    await close(app);
    await Promise.all([
      page.waitForEvent('close'),
      answer('Close without saving?', 'Close without saving'),
    ]);
  });

  const reopen = async () => {
    const opened = app.waitForEvent('window');
    await app.evaluate(({ app }) => app.emit('activate'));
    const next = await opened;
    await expect(title(next)).toHaveText('Today');
    return next;
  };

  await test.step('a saved comment and a report’s draft need no question', async () => {
    const next = await reopen();
    await openRecord(next, CLIENT);
    await next.getByRole('textbox', { name: 'Comment' }).fill('Rang again');
    await button(next, 'Add comment').click();
    await expect(next.getByRole('textbox', { name: 'Comment' })).toBeEmpty();
    await openRecord(next, 'Taquería El Farolero');
    await button(next, 'Log activity').click();
    await next.getByRole('dialog').getByRole('button', { name: /Type/ }).click();
    await next.getByRole('option', { name: 'Phone Call' }).click();
    await expect(next.getByText('Draft saved')).toBeVisible();
    await Promise.all([next.waitForEvent('close'), close(app)]);
  });

  await test.step('quitting goes ahead when the user agrees', async () => {
    const last = await reopen();
    last.on('dialog', () => undefined);
    await last.keyboard.press('q');
    await last.getByRole('textbox', { name: 'When' }).fill('tomorrow');
    await quit(app);
    await Promise.all([
      app.waitForEvent('close'),
      answer('Quit without saving?', 'Quit without saving'),
    ]);
  });
});
