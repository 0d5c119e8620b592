import { expect, type Locator, type Page } from '@playwright/test';
import type { KizenSandbox } from '../../src/sandbox/kizen/index.ts';

// What a user does, in the words that several specs share.

export const button = (scope: Page | Locator, name: string) =>
  scope.getByRole('button', { name, exact: true });
export const status = (page: Page) => page.getByRole('status', { name: 'Sync status' });
export const title = (page: Page) => page.getByRole('heading', { level: 1 });
export const item = (scope: Page | Locator, hasText: string) =>
  scope.getByRole('listitem').filter({ hasText });
export const goTo = (page: Page, name: string) =>
  page.getByRole('navigation').getByRole('link', { name }).click();
export const toggleOffline = (page: Page) =>
  page.getByRole('switch', { name: 'Work offline' }).last().press('Space');

export async function openRecord(page: Page, name: string) {
  await goTo(page, 'Search');
  await page.getByRole('searchbox').fill(name);
  await page.keyboard.press('Enter');
  await expect(title(page)).toHaveText(name);
}

export async function schedule(page: Page, note: string) {
  await button(page, 'Schedule activity').click();
  await page.getByRole('textbox', { name: 'Note' }).fill(note);
  await button(page, 'Schedule').click();
  await expect(page.getByRole('dialog')).toBeHidden();
}

export async function chooseAction(page: Page, activity: Locator, name: string) {
  await activity.getByRole('button', { name: /^Actions for/ }).click();
  await page.getByRole('menuitem', { name }).click();
}

export async function fillSecrets(page: Page, { secrets }: KizenSandbox) {
  await page.getByLabel('API key').fill(secrets.apiKey);
  await page.getByLabel('User ID').fill(secrets.userId);
  await page.getByLabel('Business ID').fill(secrets.businessId);
}

export async function startConnecting(page: Page, sandbox: KizenSandbox) {
  await button(page, 'Connect a system').click();
  await button(page, 'Kizen').click();
  await page.getByLabel('Address').fill(sandbox.url);
  await fillSecrets(page, sandbox);
}

/** Answers how logged activities are delivered, by the start of that way's label. */
export async function chooseDelivery(page: Page, way = 'By hand') {
  await page.getByRole('radio', { name: way }).press('Space');
}

export async function connect(page: Page, sandbox: KizenSandbox, way?: string) {
  await startConnecting(page, sandbox);
  await button(page, 'Test connection').click();
  await chooseDelivery(page, way);
  await button(page, 'Continue').click();
  await button(page, 'Connect').click();
  await expect(status(page)).toContainText('Up to date');
}
