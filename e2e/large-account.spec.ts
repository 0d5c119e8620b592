import { existsSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { startTeambridgeSandbox, type TeambridgeSandbox } from '../src/sandbox/teambridge/index.ts';
import { startAxe } from './support/axe.ts';
import { expect, test as base } from './support/fixtures.ts';
import { button, goTo, item, openRecord, status, title, toggleOffline } from './support/steps.ts';

const { TEAMBRIDGE_ACCOUNT = '' } = process.env;
const accountFile = existsSync(TEAMBRIDGE_ACCOUNT) ? TEAMBRIDGE_ACCOUNT : undefined;
const LOCATION = 'Résidence Sainte-Thérèse';

const test = base.extend<{ sandbox: TeambridgeSandbox }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern.
  sandbox: async ({}, use) => {
    const options = { largeAccount: true, accountFile, size: 40, users: 230 };
    const sandbox = await startTeambridgeSandbox(options);
    await use(sandbox);
    await sandbox.stop();
  },
});

/** Opens a long list, types into its search box, and takes what is found with the keyboard. */
async function find(page: Page, opener: string | RegExp, words: string) {
  await page.getByRole('button', { name: opener }).click();
  await page.locator('.popover').getByRole('combobox').fill(words);
  await expect(page.locator('.option[data-focused]')).toContainText(words);
  await page.keyboard.press('Enter');
}

test('on an account of a real size, an activity scheduled offline arrives once', async ({
  launch,
  sandbox,
}) => {
  test.setTimeout(280_000);
  const { settings, tables, records } = sandbox;
  const visits = tables.find(({ id, name }) => [id, name].includes(settings.activities));
  const { page } = await launch();
  const check = await startAxe(page);
  const field = (label: string) => page.getByLabel(label, { exact: true });
  const dialog = page.getByRole('dialog');

  await test.step('connect and pull', async () => {
    await button(page, 'Connect a system').click();
    await button(page, 'Teambridge').click();
    await field('Client ID').fill(sandbox.secrets.clientId);
    await field('Client secret').fill(sandbox.secrets.clientSecret);
    await field('Address').fill(sandbox.url);
    await page.getByText('Optional settings').click();
    await field('Your email in Teambridge').fill(settings.user);
    await field('Requests per minute').fill(settings.requestsPerMinute);
    await field('Token address').fill(settings.tokenUrl);
    await button(page, 'Test connection').click();
    await find(page, /Keep activities in$/, visits.name);
    if (accountFile) await chooseMappedFields();
    await button(page, 'Continue').click();
    await check('large-connect', page.getByRole('group', { name: 'Built in' }));
    const keptOff = page.getByRole('group', { name: 'Fields to leave out' });
    await expect(keptOff.getByRole('checkbox', { name: /^SSN / }).first()).toBeChecked();
    await field('Find a collection').fill('shift gr');
    await expect(page.getByRole('checkbox', { name: /Shift/ })).toHaveCount(1);
    await button(page, 'Connect').click();
    await expect(status(page)).toContainText('Up to date', { timeout: 90_000 });
  });

  /** The file's collections were not made for activities, so their fields cannot be guessed. */
  async function chooseMappedFields() {
    const parts = {
      Title: settings.activityTitle,
      Due: settings.activityDue,
      'Linked record': settings.activityLink,
    };
    for (const [part, id] of Object.entries(parts)) {
      const { name } = visits.fields.find((each) => each.id === id);
      await page
        .locator('.mapping-parts .field .field')
        .filter({ has: page.locator('.field-label', { hasText: part }) })
        .getByRole('button')
        .click();
      await page.getByRole('option', { name: name.trim(), exact: true }).click();
      await expect(page.getByRole('listbox')).toBeHidden();
    }
  }

  await test.step('open a location by its name, and find one of its empty fields', async () => {
    await openRecord(page, LOCATION);
    const details = page.getByRole('region', { name: 'Details' });
    await check('large-record', button(page, 'Schedule activity'));
    await expect(details.getByText('Geofence')).toBeHidden();
    await field('Find a field').fill('geofence');
    await expect(details.getByRole('term').first()).toHaveText('Geofence');
  });

  await test.step('find no SSN, until it is let in', async () => {
    const { SSN } = records.list('Users').find(({ values }) => values.SSN).values;
    const search = async () => {
      await goTo(page, 'Search');
      await page.getByRole('searchbox').fill(String(SSN));
    };
    const toggleSsn = async () => {
      await button(page, 'Choose fields').click();
      await check('large-fields', dialog.getByRole('checkbox'));
      await page.keyboard.type('ssn');
      await dialog
        .getByText(/^SSN in /)
        .first()
        .click();
      await button(dialog, 'Save').click();
      await expect(dialog).toBeHidden();
    };
    const nothing = page.getByText(/^Nothing matches/);
    const notice = page.getByText(/^SSN in .* looks sensitive/);
    await search();
    await expect(nothing).toBeVisible();

    await goTo(page, 'Settings');
    await toggleSsn();
    await notice.scrollIntoViewIfNeeded();
    await check('large-sensitive', notice);
    await search();
    await expect(page.locator('.search-hit')).toHaveCount(1, { timeout: 60_000 });

    await goTo(page, 'Settings');
    await toggleSsn();
    await expect(notice).toBeHidden();
    await search();
    await expect(nothing).toBeVisible();
    await openRecord(page, LOCATION);
  });

  await test.step('schedule offline, reconnect, and see it arrive once', async () => {
    const arrived = () =>
      records
        .list(visits.key)
        .filter(({ values }) => Object.values(values).includes('Walk the new wing'));
    const reconnect = sandbox.intercept({}, () => 'drop');
    await toggleOffline(page);
    await button(page, 'Schedule activity').click();
    await dialog.getByRole('textbox', { name: 'Subject' }).fill('Walk the new wing');
    await button(dialog, 'Schedule').click();
    await expect(status(page)).toContainText('1 change waiting');
    expect(arrived()).toEqual([]);
    reconnect();
    await toggleOffline(page);
    await expect(status(page)).toContainText('Up to date', { timeout: 90_000 });
    expect(arrived()).toHaveLength(1);
    expect(Object.values(arrived()[0].values)).toContainEqual([records.list('Locations')[0].id]);
    await expect(item(page, 'Walk the new wing')).toHaveCount(1);
  });

  await test.step('the sidebar lists the built-in collections, and finds the rest', async () => {
    const sidebar = page.getByRole('navigation');
    expect(await sidebar.locator('.sidebar-group').getByRole('link').count()).toBeLessThan(17);
    await sidebar.getByRole('button', { name: /^\d+ more$/ }).click();
    await check('large-sidebar', page.getByRole('option'));
    await page.keyboard.type('checklist (2');
    await expect(page.getByRole('option')).toHaveCount(1);
    await page.keyboard.press('Enter');
    await expect(title(page)).toHaveText(/Checklist \(2\)$/);
    await expect(sidebar.locator('[aria-current]')).toContainText('Checklist (2)');
  });

  await test.step("a person's documents are listed on them", async () => {
    await openRecord(page, 'Mira Holt');
    const documents = page.getByRole('region', { name: 'Documents' }).getByRole('link');
    await expect(documents).toHaveCount(2);
    await check('large-person', documents);
  });

  await test.step('one of 162 fields is found for a column, a form and a report', async () => {
    await page
      .getByRole('navigation')
      .getByRole('link', { name: /^Shifts/ })
      .click();
    await find(page, 'Columns', 'Published');
    await page.locator('.popover').getByRole('combobox').fill('');
    await check('large-columns', page.getByRole('menuitemcheckbox'));
    await page.keyboard.press('Escape');
    await expect(page.getByRole('columnheader', { name: 'Published' })).toHaveCount(1);
    await expect(page.getByRole('columnheader', { name: 'Assignee' })).toHaveCount(1);

    await page
      .getByText(/^Shift · /)
      .first()
      .click();
    await page.getByRole('button', { name: /^Edit/ }).click();
    await check('large-form', dialog.getByRole('button', { name: /^Show \d+ more fields$/ }));
    await dialog.getByLabel('Find a field').fill('assignee');
    await dialog.getByRole('button', { name: /(?<!Clear) Assignee$/ }).click();
    await check('large-people', page.getByText(/^Type to find \d+ more/));
    await page.keyboard.type('zuri');
    await expect(page.locator('.option[data-focused]')).toContainText('Zuri');
    await page.keyboard.press('Enter');
    await button(dialog, 'Save changes').click();
    await expect(page.getByRole('region', { name: 'Details' })).toContainText('Zuri');

    await goTo(page, 'Reports');
    await find(page, /Report on$/, 'Shifts');
    await find(page, /Group by$/, 'Published');
    await expect(page.getByRole('button', { name: /^Published Group by$/ })).toBeVisible();
    await goTo(page, 'Search');
    await page.getByRole('button', { name: /Search in$/ }).click();
    await check('large-scope', page.getByRole('option', { name: 'Everywhere' }));
  });
});
