import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { startKizenSandbox } from '../src/sandbox/kizen/index.ts';
import { expect, test } from './support/fixtures.ts';
import { button, chooseAction, connect, goTo, item, openRecord, status } from './support/steps.ts';

// In Berlin the clocks go forward on Sunday 28 March 2038, the last day of a British week.
const BERLIN = {
  TZ: 'Europe/Berlin',
  LANGUAGE: 'en_GB',
  LANG: 'en_GB.UTF-8',
  LC_ALL: 'en_GB.UTF-8',
};

test('a week is planned by mouse and keyboard, and exported', async ({ launch, dataDir }) => {
  test.slow();
  const sandbox = await startKizenSandbox({ size: 0 });
  const { id } = sandbox.records.add('companies', { name: 'Mill, Oak & Sons' });
  const links = [{ object: 'companies', id }];
  sandbox.scheduled.add({ type: 'site_visit', due: '2038-03-25T09:00:00Z', note: 'Visit', links });
  sandbox.scheduled.add({ type: 'tasting', due: '2038-03-28T08:15:00Z', note: 'Taste', links });
  const arrives = (note: string, due: string) =>
    expect
      .poll(
        () =>
          sandbox.scheduled
            .list()
            .filter((each) => each.note === note)
            .map((each) => new Date(each.due).toISOString().slice(0, 16)),
        { timeout: 30_000 },
      )
      .toEqual([due]);

  const { app, page } = await launch({ env: BERLIN });
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  const day = (name: string) => page.getByRole('group', { name });
  const visit = (name: string) => day(name).getByRole('link', { name: /Site Visit/ });
  const dialog = page.getByRole('dialog');

  await test.step('an error looks like one, and stays behind in the demo', async () => {
    await page.getByRole('button', { name: 'Try the demo' }).click();
    await app.evaluate(
      ({ dialog: system }, filePath) => {
        system.showSaveDialog = () => Promise.resolve({ canceled: false, filePath });
      },
      join(dataDir, 'missing', 'agenda.ics'),
    );
    await button(page, 'Export .ics').click();
    const toast = page.getByRole('alertdialog').filter({ hasText: 'missing' });
    await expect(toast.getByRole('img', { name: 'Error' })).toBeVisible();
    await button(page, 'Use my own records').click();
    await expect(button(page, 'Connect a system')).toBeVisible();
    await expect(toast).toBeHidden();
  });
  await connect(page, sandbox);

  await test.step('a drag across the clock change keeps 10:00, and warns of the overlap', async () => {
    await page.getByRole('radio', { name: 'Week' }).click();
    await page.evaluate(() => (location.hash += '&date=2038-03-25'));
    await visit('25 March').dragTo(day('28 March'));
    await expect(visit('28 March')).toHaveAccessibleName(/^10:00.*Overlaps/);
    await expect(page.getByText(/It overlaps Tasting.*10:15.*30 minutes/)).toBeVisible();
    await arrives('Visit', '2038-03-28T08:00');
    await button(page, 'Undo').click();
    await expect(visit('25 March')).toHaveAccessibleName(/^10:00(?!.*Overlaps)/);
  });

  await test.step('the keyboard moves it, and the focus and the week follow', async () => {
    await visit('25 March').focus();
    for (const next of ['26 March', '27 March', '28 March', '29 March']) {
      await page.keyboard.press('Shift+ArrowRight');
      await expect(visit(next)).toBeFocused();
    }
    await page.keyboard.press('Shift+ArrowDown');
    await expect(visit('29 March')).toHaveAccessibleName(/^10:30/);
    await page.keyboard.press('u');
    await expect(visit('29 March')).toHaveAccessibleName(/^10:00/);
    await page.getByRole('radio', { name: 'Month' }).click();
    await visit('29 March').press('Shift+ArrowUp');
    await expect(visit('22 March')).toBeFocused();
    await arrives('Visit', '2038-03-22T09:00');
  });

  await test.step('it is snoozed from the list', async () => {
    await page.getByRole('radio', { name: 'List' }).click();
    await chooseAction(page, item(page, 'Site Visit'), 'Snooze 1 week');
    await arrives('Visit', '2038-03-29T08:00');
  });

  await test.step('quick scheduling shows the exact time and an overlap before saving', async () => {
    await openRecord(page, 'Mill, Oak & Sons');
    await page.keyboard.press('q');
    const when = dialog.getByRole('textbox', { name: 'When' });
    const exact = dialog.getByRole('status', { name: 'Exact time' });
    await expect(when).toBeFocused();
    await expect(dialog).toContainText('Mill, Oak & Sons');
    await when.fill('soon');
    await when.press('Enter');
    await expect(exact).toContainText('"soon" is not a date');
    await when.fill('tomorrow 3pm');
    await expect(exact).toContainText('15:00');
    await when.fill('29/03/2038 10:20');
    await expect(dialog).toContainText('It overlaps Site Visit');
    await dialog.getByRole('textbox', { name: 'Note' }).fill('Prices; <b>new</b>');
    await when.fill('03/04/2038 3pm');
    await expect(exact).toContainText(/Saturday,? 3 April 2038.*15:00/);
    await expect(dialog).not.toContainText('It overlaps');
    await when.press('Enter');
    await expect(page.getByText(/It is due 3 Apr 2038.*15:00/)).toBeVisible();
    await arrives('Prices; <b>new</b>', '2038-04-03T13:00');
  });

  await test.step('the calendar file holds all three', async () => {
    const path = join(dataDir, 'agenda.ics');
    await app.evaluate(({ dialog: system }, filePath) => {
      system.showSaveDialog = () => Promise.resolve({ canceled: false, filePath });
    }, path);
    await expect(status(page)).toContainText('Up to date');
    await goTo(page, 'Today');
    await button(page, 'Export .ics').click();
    await expect(page.getByText('Exported 3 activities.')).toBeVisible();
    const ics = (await readFile(path, 'utf8')).replaceAll('\r\n ', '');
    expect(ics.match(/(?<=^DTSTART:)\w+/gm)).toEqual([
      '20380328T081500Z',
      '20380329T080000Z',
      '20380403T130000Z',
    ]);
    expect(ics).toContain(String.raw`SUMMARY:Site Visit · Mill\, Oak & Sons`);
    expect(ics).toContain(String.raw`DESCRIPTION:Prices\; <b>new</b>\n`);
  });
  expect(errors).toEqual([]);
  await sandbox.stop();
});
