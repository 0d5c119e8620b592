import { SMALLEST } from '../src/main/desktop/window-state.ts';
import { startAxe } from './support/axe.ts';
import { expect, test } from './support/fixtures.ts';
import {
  button,
  chooseAction,
  goTo,
  item,
  openRecord,
  status,
  title,
  toggleOffline,
} from './support/steps.ts';

test('axe finds nothing serious in the demo’s screens', async ({ launch }) => {
  test.setTimeout(900_000);
  const { page } = await launch({ demo: true });
  const check = await startAxe(page);
  const dialog = page.getByRole('dialog');
  const alert = page.locator('.modal').getByRole('alertdialog');
  const box = (name: string | RegExp) => page.getByRole('textbox', { name });
  const radio = (name: string) => page.getByRole('radio', { name, exact: true });
  const text = (words: string | RegExp) => page.getByText(words);
  const checkAndClose = async (...[name, sign]: Parameters<typeof check>) => {
    await check(name, sign);
    await page.keyboard.press('Escape');
    await expect(sign).toBeHidden();
  };
  const choose = async (select: RegExp, name: string) => {
    await page.locator('.field').getByRole('button', { name: select }).first().click();
    await page.getByRole('option', { name, exact: true }).first().click();
    await expect(page.getByRole('listbox')).toBeHidden();
  };
  const openList = (name: string) =>
    page.getByRole('navigation').getByRole('link', { name }).first().click();
  await expect(status(page)).toContainText('Up to date', { timeout: 120_000 });
  await toggleOffline(page);

  await test.step('the agenda', async () => {
    await check('today', page.getByRole('region', { name: 'Overdue' }));
    for (const name of ['Day', 'Week', 'Month']) {
      await radio(name).click();
      await check(name.toLowerCase(), page.locator('.calendar-bar'));
    }
    await radio('List').click();
    const visit = item(page.getByRole('main'), 'Site Visit').filter({ hasText: 'Kizen' }).first();
    await visit.getByRole('button', { name: /^Actions for/ }).click();
    await checkAndClose('activity-menu', page.getByRole('menu'));
    await chooseAction(page, visit, 'Edit or reschedule');
    await checkAndClose('activity-edit', button(page, 'Save changes'));
    await chooseAction(page, visit, 'Cancel activity');
    await checkAndClose('activity-cancel', alert);
    await chooseAction(page, item(page, 'Review permit renewal'), 'Complete: Approve');
    await checkAndClose('task-confirm', alert);
    await toggleOffline(page);
    await chooseAction(page, item(page, 'Review permit renewal'), 'Show details');
    await checkAndClose('task-details', dialog.getByText('Priority'));
    await toggleOffline(page);
    await chooseAction(page, item(page, 'Routine inspection').first(), 'Complete');
    await checkAndClose('complete', box('How did it go?'));
  });

  await test.step('quick scheduling, the palette and the shortcuts', async () => {
    await page.keyboard.press('q');
    await box('When').fill('tomorrow 3pm');
    await check('quick', dialog);
    await page.keyboard.press('Escape');
    await check('drafts', button(page, 'Continue Quick schedule'));
    await button(page, 'Discard draft of Quick schedule').click();
    await expect(dialog).toBeHidden();
    await page.keyboard.press('?');
    await checkAndClose('shortcuts', dialog);
    await page.keyboard.press('ControlOrMeta+k');
    await checkAndClose('palette', dialog);
  });

  await test.step('search', async () => {
    await goTo(page, 'Search');
    await check('search', text('Find any record as you type'));
    await page.getByRole('searchbox').fill('farolero');
    await check('search-results', page.getByRole('list', { name: 'Results' }));
    await page.getByRole('searchbox').fill('farolerro');
    await check('search-nothing', text('Did you mean'));
  });

  await test.step('a record and its forms', async () => {
    await openRecord(page, 'Taquería El Farolero');
    await check('record', page.getByRole('region', { name: 'History' }));
    await button(page, 'Edit').click();
    await box('Seats').fill('many');
    await button(page, 'Save changes').click();
    await check('record-edit', text('Seats takes a number.'));
    await button(page, 'Discard draft').click();

    await button(page, 'Schedule activity').click();
    await check('schedule', box('Note'));
    await dialog.getByRole('button', { name: /Calendar/ }).click();
    await checkAndClose('date-picker', page.locator('.calendar'));
    await dialog.getByRole('button', { name: /Assigned to/ }).click();
    await checkAndClose('select', page.getByRole('listbox'));
    await dialog.getByRole('combobox').fill('soren');
    await check('link-picker', page.getByRole('option'));
    await page.getByRole('option').first().click();
    await button(dialog, 'Schedule').click();
    await check('record-pending', text('Activity scheduled.'));
  });

  await test.step('logging', async () => {
    await button(page, 'Log activity').click();
    await check('log', button(page, 'Save activity'));
    await choose(/Type/, 'Site Visit');
    await choose(/Outcome/, 'Order Taken');
    await box('Notes').first().fill('Met the buyer');
    await button(page, 'Save activity').click();
    await checkAndClose('log-filled', text('Order Value is required.'));
    await goTo(page, 'Today');
    await check('today-draft', button(page, 'Continue Site Visit'));
    await button(page, 'Continue Site Visit').click();
    await box('Order Value').fill('250');
    await button(page, 'Save activity').click();
    await checkAndClose('follow-up', button(page, 'Schedule follow-up'));
  });

  await test.step('the other platforms’ records', async () => {
    await openRecord(page, 'Bäckerei Grünwald');
    await check('record-comments', box('Comment'));
    // Its many buttons must leave room for its name, even in the smallest window.
    await page.setViewportSize(SMALLEST);
    expect(await title(page).evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0);
    await openRecord(page, 'Harbor Feed Co');
    await button(page, 'Attach a file').click();
    await checkAndClose('attach', dialog);
    await page.evaluate(() => (location.hash += '-gone'));
    await check('record-gone', text('This record is no longer here'));
  });

  await test.step('a pack’s list and layout', async () => {
    await openList('Open pipeline');
    await check('team-list', page.getByRole('rowheader'));
    await page.getByRole('rowheader').getByRole('link').first().click();
    await check('record-layout', page.getByRole('region', { name: 'Worth' }));
    await button(page, 'Edit').click();
    await checkAndClose('record-layout-edit', dialog);
  });

  await test.step('lists, filters and views', async () => {
    await openList('Companies');
    await check('list', page.getByRole('rowheader'));
    await button(page, 'New company').click();
    await checkAndClose('record-new', dialog);
    await button(page, 'Columns').click();
    await checkAndClose('columns', page.getByRole('menu'));
    await button(page, 'Filter').click();
    await button(page, 'Add condition').click();
    await checkAndClose('filter-fields', page.getByRole('listbox'));
    await radio('RLX').click();
    await box('RLX').fill('citty = "Reno"');
    await box('RLX').press('Enter');
    await check('filter-rlx', page.locator('.rlx mark'));
    await box('RLX').fill(
      'seats > 10 AND (city contains "a" OR created in last 90 days) AND NOT HAS scheduled (person = me)',
    );
    await box('RLX').press('Enter');
    await expect(page.getByRole('button', { name: /^Apply/ })).toBeDisabled();
    await radio('Builder').click();
    await check('filter-builder', page.getByRole('group', { name: 'Seats' }));
    await button(page, 'Save view').click();
    await box('Name').fill('Not booked');
    await check('view-save', dialog);
    await page.keyboard.press('Escape');
    await check('close-without-saving', alert);
    await button(page, 'Keep editing').click();
    await button(dialog, 'Save').click();
    await check('view-saved', button(page, 'Actions for this view'));
    await page.getByRole('searchbox').fill('no such words');
    await check('list-nothing', text('No records match'));
    await button(page, 'Actions for this view').click();
    await page.getByRole('menuitem', { name: 'Delete' }).click();
    await checkAndClose('view-delete', alert);
  });

  await test.step('reports', async () => {
    const bars = page.locator('.recharts-bar-rectangle path');
    await goTo(page, 'Reports');
    await check('report', bars);
    await choose(/Report on$/, 'Deals');
    await choose(/Measure$/, 'Sum');
    await choose(/Then by$/, 'Owner');
    await check('report-stacked', page.locator('.report-legend'));
    await page.getByRole('table').getByRole('button').first().click();
    await check('report-rows', button(page, 'Back'));
  });

  await test.step('settings', async () => {
    const row = (name: string) => page.getByRole('group', { name, exact: true });
    await goTo(page, 'Settings');
    await check('settings', row('Theme'));
    await button(page, 'Choose collections').first().click();
    await checkAndClose('settings-collections', dialog);
    await button(page, 'Change delivery').click();
    await text('Links, answers and marker').click();
    await checkAndClose('settings-delivery', button(page, 'Test and save'));
    await button(page, 'Configure').last().click();
    await checkAndClose('settings-configure', button(page, 'Test and save'));
    await button(page, 'Remove pack').first().click();
    await checkAndClose('pack-remove', alert);
    await choose(/Settings for$/, 'Kizen');
    await check('settings-connection', row('Records to mirror'));
    await button(row('Records to mirror'), 'Change').click();
    await checkAndClose('settings-filters', dialog);
    await button(page, 'Reset the demo').click();
    await checkAndClose('demo-reset', alert);
  });
});
