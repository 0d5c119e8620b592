import { join } from 'node:path';
import { startKizenSandbox, type KizenSandbox } from '../src/sandbox/kizen/index.ts';
import { expect, test as base } from './support/fixtures.ts';
import {
  button,
  chooseDelivery,
  chooseAction,
  connect,
  fillSecrets,
  goTo,
  item,
  openRecord,
  schedule,
  startConnecting,
  status,
  title,
  toggleOffline,
} from './support/steps.ts';

const test = base.extend<{ sandbox: KizenSandbox }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern.
  sandbox: async ({}, use) => {
    const sandbox = await startKizenSandbox({ size: 100 });
    await use(sandbox);
    await sandbox.stop();
  },
});

test('a walk through the demo', async ({ launch }) => {
  const { page } = await launch();
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  const timeline = page.getByRole('region', { name: 'Timeline' });
  const dialog = page.getByRole('dialog');
  const note = 'Bring <b>samples</b> & prices';

  await test.step('Today shows mine, then everyone’s', async () => {
    await button(page, 'Try the demo').click();
    await expect(status(page)).toContainText('Up to date', { timeout: 60_000 });
    await expect(page.getByRole('region', { name: 'Overdue' })).toContainText('Dana Reyes');
    const rows = page.getByRole('main').getByRole('listitem');
    const mine = await rows.count();
    await page.getByRole('radio', { name: 'Everyone' }).click();
    await expect.poll(() => rows.count()).toBeGreaterThan(mine);
  });

  await test.step('a list draws few rows, reaches its end, and keeps its place', async () => {
    await page.getByRole('navigation').getByRole('link', { name: 'Contacts' }).first().click();
    const table = page.getByRole('table', { name: 'Contacts' });
    await expect(table).toHaveAttribute('aria-rowcount', '1001');
    await table.evaluate((element) => element.scrollTo(0, element.scrollHeight));
    const last = table.locator('[aria-rowindex="1001"]').getByRole('link');
    const name = await last.innerText();
    expect(await table.getByRole('row').count()).toBeLessThan(60);
    await last.click();
    await expect(title(page)).toHaveText(name);
    await button(page, 'Back').click();
    await expect(last).toBeInViewport();
  });

  await test.step('search works from the keyboard, without accents', async () => {
    await page.keyboard.press('/');
    await page.getByRole('searchbox').pressSequentially('taqueria el farolero');
    const best = page.getByRole('list', { name: 'Results' }).getByRole('link').first();
    await expect(best).toContainText(/^Taquería El Farolero/);
    await page.keyboard.press('ArrowDown');
    await expect(best).toBeFocused();
    await page.keyboard.press('Enter');
    await expect(title(page)).toHaveText('Taquería El Farolero');
    await expect(page.getByRole('region', { name: 'Related contacts' })).toContainText('José');
    await expect(timeline.getByRole('region', { name: 'History' })).toContainText('Site Visit');
  });

  await test.step('an activity scheduled offline is pending everywhere', async () => {
    await toggleOffline(page);
    await expect(status(page)).toContainText('Working offline');
    await timeline.press('s');
    await dialog.getByRole('button', { name: 'Type' }).click();
    await page.getByRole('option', { name: 'Tasting' }).click();
    await dialog.getByRole('combobox', { name: 'Link a record' }).fill('soren kj');
    await page
      .getByRole('option', { name: /^Søren Kjærgaard/ })
      .first()
      .click();
    await button(dialog, 'Add reminder').click();
    await page.getByRole('menuitem', { name: 'Email 1 day before' }).click();
    await dialog.getByRole('textbox', { name: 'Note' }).fill(note);
    await dialog.getByRole('textbox', { name: 'Note' }).press('Escape');
    await button(page, 'Continue Schedule activity').click();
    await dialog.getByRole('textbox', { name: 'Note' }).press('Control+Enter');

    await expect(item(timeline, note)).toContainText(/Tasting.*Pending.*Søren.*Email 1 day/);
    await expect(status(page)).toContainText('1 change waiting');
    await goTo(page, 'Today');
    await expect(item(page, note)).toContainText('Pending');
  });

  await test.step('it can be discarded, restored and sent', async () => {
    await goTo(page, 'Outbox');
    await button(item(page, note), 'Discard').click();
    await expect(page.getByText('Nothing is waiting')).toBeVisible();
    await button(page, 'Restore').click();
    await expect(item(page, note)).toContainText('Saved on this computer');
    await toggleOffline(page);
    await expect(item(page.getByRole('main'), 'Schedule Tasting')).toContainText('Sent');
  });

  await test.step('it can be rescheduled, reassigned, unlinked and cancelled', async () => {
    await openRecord(page, 'Taquería El Farolero');
    await chooseAction(page, item(timeline, note), 'Edit or reschedule');
    await dialog.getByRole('spinbutton', { name: /^minute/ }).pressSequentially('45');
    await dialog.getByRole('button', { name: 'Assigned to' }).click();
    await page.getByRole('option', { name: 'Priya Raman' }).click();
    await dialog.getByRole('button', { name: 'Remove Søren Kjærgaard' }).click();
    await button(dialog, 'Save changes').click();
    await expect(item(timeline, note)).toContainText(/9:45.*Priya Raman/);
    await expect(item(timeline, note)).not.toContainText(/Søren|Pending|Sending/);

    await chooseAction(page, item(timeline, note), 'Cancel activity');
    await button(page, 'Cancel activity').click();
    await expect(item(timeline, note)).toBeHidden();
  });

  await test.step('the demo is one click from a real profile', async () => {
    await button(page, 'Use my own records').click();
    await expect(title(page)).toHaveText('Welcome to Satchel');
  });
  expect(errors).toEqual([]);
});

test('connecting names each failure, and the connection can be managed', async ({
  launch,
  sandbox,
}) => {
  const { page } = await launch();
  const failsWith = async (text: string) => {
    await button(page, 'Test connection').click();
    await expect(page.getByRole('alert').filter({ hasText: text })).toBeVisible();
  };
  await startConnecting(page, sandbox);
  await page.getByLabel('API key').fill('not-the-key');
  await failsWith('The credentials were refused');
  await fillSecrets(page, sandbox);
  await page.getByLabel('Address').fill(`${sandbox.url}/elsewhere`);
  await failsWith('That address is not right');
  await page.getByLabel('Address').fill(sandbox.url);
  await sandbox.stop();
  await failsWith('The server cannot be reached');
  await sandbox.start();

  await button(page, 'Test connection').click();
  await chooseDelivery(page);
  await button(page, 'Continue').click();
  await page.getByRole('checkbox', { name: 'Deals' }).press('Space');
  await button(page, 'Connect').click();
  await expect(status(page)).toContainText('Up to date');
  const deals = page.getByRole('navigation').getByRole('link', { name: 'Deals' });
  await expect(deals).toBeHidden();

  await goTo(page, 'Settings');
  await button(page, 'Choose collections').click();
  await page.getByRole('checkbox', { name: 'Deals' }).press('Space');
  await button(page, 'Save').click();
  await expect(deals).toContainText(String(sandbox.records.list('deals').length));

  await button(page, 'Replace credentials').click();
  await fillSecrets(page, sandbox);
  await button(page, 'Test and save').click();
  await expect(page.getByText('The new credentials work')).toBeVisible();

  await page.getByRole('button', { name: 'Sync interval' }).click();
  await page.getByRole('option', { name: 'Every 15 minutes' }).click();
  await expect(page.getByRole('button', { name: 'Sync interval' })).toContainText('15 minutes');

  await toggleOffline(page);
  await openRecord(page, 'Taquería El Farolero');
  await schedule(page, 'Never sent');
  await goTo(page, 'Settings');
  await button(page, 'Remove').click();
  await expect(page.getByText('1 unsent change will be lost')).toBeVisible();
  await button(page, 'Remove and lose unsent work').click();
  await expect(title(page)).toHaveText('Welcome to Satchel');
});

test('the Outbox gets a refusal and a conflict moving again', async ({ launch, sandbox }) => {
  const { page } = await launch();
  await connect(page, sandbox);
  const remote = (note: string) => sandbox.scheduled.list().filter((each) => each.note === note);

  const stopRefusing = sandbox.fault('refuse-400');
  await openRecord(page, 'Taquería El Farolero');
  await schedule(page, 'First draft');
  await expect(item(page, 'First draft')).toContainText('Refused');
  await goTo(page, 'Outbox');
  await expect(item(page, 'First draft')).toContainText('breaks a validation rule');
  stopRefusing();
  await button(page, 'Retry').click();
  await expect(item(page, 'Schedule Site Visit')).toContainText('Sent');
  expect(remote('First draft')).toHaveLength(1);

  await toggleOffline(page);
  await goTo(page, 'Today');
  await chooseAction(page, item(page, 'First draft'), 'Edit or reschedule');
  await page.getByRole('textbox', { name: 'Note' }).fill('My wording');
  await button(page, 'Save changes').click();
  await expect(item(page, 'My wording')).toContainText('Pending');
  sandbox.scheduled.edit(remote('First draft')[0].id, { note: 'Their wording' });
  await toggleOffline(page);
  await goTo(page, 'Outbox');
  const choices = page.getByRole('radiogroup', { name: 'Note' });
  await expect(choices).toContainText('Their wording');
  await choices.getByText('My wording').click();
  await button(page, 'Keep the chosen values').click();
  await expect.poll(() => remote('My wording')).toHaveLength(1);
});

test('a timeline pages, and its HTML keeps only formatting', async ({ launch, sandbox }) => {
  const { id } = sandbox.records.add('companies', { name: 'Markup Mill' });
  const links = [{ object: 'companies', id }] as const;
  for (let day = 1; day <= 55; day++) {
    const loggedAt = new Date(Date.UTC(2020, 0, day)).toISOString();
    sandbox.logged.add({ type: 'follow_up', notes: `Call number ${day}.`, loggedAt, links });
  }
  const remote = `${sandbox.url}/embedded`;
  const notes = `<p style="background:url(${remote})" class="scrim" onclick="document.title='ran'">
    <strong>Kept</strong><img src="${remote}" onerror="document.title='ran'">
    <a href="https://example.com/menu">menu</a><a href="javascript:document.title='ran'">script</a></p>
    <script>document.title='ran'</script><iframe src="${remote}"></iframe>
    <link rel="stylesheet" href="${remote}"><style>@import "${remote}";</style>`;
  sandbox.logged.add({ type: 'follow_up', notes: notes.replace(/\n */g, ''), links });

  const { page } = await launch();
  await connect(page, sandbox);
  await openRecord(page, 'Markup Mill');
  const history = page.getByRole('region', { name: 'History' });
  expect(await item(history, 'Kept').locator('.prose').innerHTML()).toBe(
    '<p><strong>Kept</strong><a href="https://example.com/menu" target="_blank" rel="noreferrer">menu</a><a>script</a></p>',
  );
  await expect(history.getByRole('listitem')).toHaveCount(50);
  await button(page, 'Show older').click();
  await expect(history.getByRole('listitem').last()).toContainText('Call number 1.');
  await expect(page).toHaveTitle('Markup Mill – Satchel');
  expect(sandbox.requests.filter(({ path }) => path.includes('embedded'))).toEqual([]);
});

test('without a keychain, a passphrase makes and unlocks the profile', async ({
  launch,
  dataDir,
}) => {
  test.skip(process.platform !== 'linux', 'Only on Linux can a test take the keychain away.');
  const env = { DBUS_SESSION_BUS_ADDRESS: `unix:path=${join(dataDir, 'no-bus')}` };
  const passphrase = 'correct horse battery';
  const first = (await launch({ env })).page;
  await button(first, 'Connect a system').click();
  await first.getByLabel('Passphrase', { exact: true }).fill(passphrase);
  await first.getByLabel('Repeat passphrase').fill('another');
  await button(first, 'Use this passphrase').click();
  await expect(first.getByText('The two passphrases differ.')).toBeVisible();
  await first.getByLabel('Repeat passphrase').fill(passphrase);
  await button(first, 'Use this passphrase').click();
  await expect(title(first)).toHaveText('Connect a system');

  const { page } = await launch({ env });
  await page.getByLabel('Passphrase').fill('not the passphrase');
  await button(page, 'Unlock').click();
  await expect(page.getByRole('alert').filter({ hasText: /passphrase/ })).toBeVisible();
  await page.getByLabel('Passphrase').fill(passphrase);
  await button(page, 'Unlock').click();
  await expect(title(page)).toHaveText('Welcome to Satchel');
});
