import type { Page } from '@playwright/test';
import { platformById } from '../src/connectors/registry.ts';
import type { SimulatedServer } from '../src/testing/simulation/adapter.ts';
import { ADAPTERS } from '../src/testing/simulation/platforms.ts';
import { expect, test as base } from './support/fixtures.ts';
import {
  button,
  chooseDelivery,
  goTo,
  item,
  openRecord,
  status,
  title,
  toggleOffline,
} from './support/steps.ts';

const test = base.extend<{ serve: (platform: string) => Promise<SimulatedServer> }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern.
  serve: async ({}, use) => {
    const servers: SimulatedServer[] = [];
    await use(async (platform) => {
      const server = await ADAPTERS[platform](Date.now, { size: 30 });
      servers.push(server);
      return server;
    });
    await Promise.all(servers.map((server) => server.stop()));
  },
});

const select = (page: Page, label: string) =>
  page.locator('.field').getByRole('button', { name: new RegExp(`\\b${label}$`) });

async function choose(page: Page, label: string, option: string) {
  await select(page, label).click();
  await page.getByRole('option', { name: option, exact: true }).click();
  await expect(page.getByRole('listbox')).toBeHidden();
}

/** Fills in the first step from what the platform declares, every address included. */
async function enterAccess(page: Page, { connection }: SimulatedServer) {
  const platform = platformById(connection.platform);
  const field = (label: string) => page.getByLabel(label, { exact: true });
  await button(page, platform.title).click();
  await field('Address').fill(connection.url);
  for (const { key, label } of platform.secrets) await field(label).fill(connection.secrets[key]);
  if (platform.settings.length > 0) await page.getByText('Optional settings').click();
  for (const { key, label } of platform.settings) {
    const value = connection.settings?.[key];
    if (value !== undefined) await field(label).fill(value);
  }
  await button(page, 'Test connection').click();
}

async function scheduleFollowUp(page: Page, note: string) {
  await button(page, 'Schedule activity').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('textbox', { name: 'Note' }).fill(note);
  const subject = dialog.getByRole('textbox', { name: 'Subject' });
  if (await subject.isVisible()) await subject.fill('Follow-up');
  await button(dialog, 'Schedule').click();
  await expect(dialog).toBeHidden();
}

const arrived = ({ activity }: SimulatedServer, note: string) =>
  activity.list().filter(({ cells }) => cells[activity.label] === note);

test('one activity per platform is scheduled offline, and each arrives once', async ({
  launch,
  serve,
}) => {
  test.slow();
  let { page } = await launch();
  const systems = [];
  for (const id of Object.keys(ADAPTERS)) {
    const { title: name, mapsActivities, delivery } = platformById(id);
    const server = await serve(id);
    const customer = `Zephyr ${id}`;
    server.record.add({ [server.record.label]: customer });
    if (systems.length > 0) await goTo(page, 'Settings');
    await page.getByRole('button', { name: /^(Connect a system|Add connection)/ }).click();
    await enterAccess(page, server);
    if (delivery) await chooseDelivery(page);
    if (mapsActivities ?? delivery) await button(page, 'Continue').click();
    await button(page, 'Connect').click();
    await expect(title(page)).toHaveText('Today');
    systems.push({ name, server, customer, note: `Samples for ${id}` });
  }
  await expect(status(page)).toContainText('Up to date', { timeout: 60_000 });

  const reconnect = systems.map(({ server }) => server.intercept({}, () => 'drop'));
  await toggleOffline(page);
  for (const { customer, note } of systems) {
    await openRecord(page, customer);
    await scheduleFollowUp(page, note);
  }
  ({ page } = await launch());
  await expect(status(page)).toContainText(`${systems.length} changes waiting`);
  for (const { name, server, customer, note } of systems) {
    for (const text of [customer, 'Pending', name])
      await expect(item(page, note)).toContainText(text);
    expect(arrived(server, note)).toEqual([]);
  }

  for (const each of reconnect) each();
  await toggleOffline(page);
  await expect(status(page)).toContainText('Up to date', { timeout: 60_000 });
  await page.getByRole('radio', { name: 'Everyone' }).click();
  for (const { server, note } of systems) {
    await expect(item(page, note)).toHaveCount(1);
    await expect(item(page, note)).not.toContainText('Pending');
    expect(arrived(server, note)).toHaveLength(1);
  }
});

test('the mapping is guessed, can be skipped, and is set later', async ({ launch, serve }) => {
  const { page } = await launch();
  const server = await serve('qaction');
  server.record.add({ Name: 'Zephyr Mill' });
  const visits = page.getByRole('checkbox', { name: /^Site visits/i });

  await test.step('the guesses are filled in, and their collection must be kept', async () => {
    await button(page, 'Connect a system').click();
    await enterAccess(page, server);
    await expect(select(page, 'Keep activities in')).toHaveText(/Site visits/i);
    await expect(select(page, 'Due')).toHaveText(/Visit date/i);
    await expect(select(page, 'Marker')).toHaveText('None');
    await button(page, 'Continue').click();
    await button(page, 'Select none').click();
    await expect(visits).toBeChecked();
    await expect(visits).toBeDisabled();
  });

  await test.step('skipped, it mirrors and says why it cannot schedule', async () => {
    await button(page, 'Back').click();
    await button(page, 'Skip for now').click();
    await expect(visits).toBeEnabled();
    await button(page, 'Connect').click();
    await expect(status(page)).toContainText('Up to date');
    await openRecord(page, 'Zephyr Mill');
    await goTo(page, 'Today');
    await button(page, 'Schedule activity').click();
    await expect(page.getByRole('dialog')).toContainText('no collection is mapped');
    await button(page, 'Map activities in Settings').click();
    await expect(item(page, 'QAction cannot schedule')).toBeVisible();
  });

  await test.step('mapped from its card with no link, it schedules', async () => {
    await button(page, 'Configure').click();
    await choose(page, 'Linked record', 'None');
    await choose(page, 'Marker', 'Another field…');
    await page.getByLabel('Name of the marker field').fill('externalId');
    await button(page, 'Test and save').click();
    await expect(page.getByText(/activities in Site visits/i)).toBeVisible();
    await button(page, 'Configure').click();
    await expect(select(page, 'Marker')).toHaveText(/External id/i);
    await button(page, 'Cancel').click();
    await goTo(page, 'Today');
    await scheduleFollowUp(page, 'Unlinked');
    await expect.poll(() => arrived(server, 'Unlinked')).toHaveLength(1);
    await expect(item(page, 'Unlinked')).toContainText('Follow-up');
  });
});
