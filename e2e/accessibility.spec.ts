import axe from 'axe-core';
import { expect, test } from './support/fixtures.ts';
import { button, goTo, openRecord, status } from './support/steps.ts';

const SIZES = [
  { width: 880, height: 560 },
  { width: 1280, height: 800 },
];

test('axe finds nothing serious, in light or dark', async ({ launch }, info) => {
  test.setTimeout(600_000);
  const { page } = await launch();
  await page.emulateMedia({ reducedMotion: 'reduce' });
  // The CSP blocks script tags.
  await page.evaluate(axe.source);

  const check = async (name: string) => {
    for (const colorScheme of ['dark', 'light'] as const) {
      await page.emulateMedia({ colorScheme });
      const findings = await page.evaluate(async () => {
        const ending = document
          .getAnimations()
          .filter(({ effect }) => effect?.getComputedTiming().endTime !== Infinity);
        await Promise.allSettled(ending.map(({ finished }) => finished));
        const injected = (window as unknown as { axe: typeof axe }).axe;
        const { violations } = await injected.run({ resultTypes: ['violations'] });
        return violations
          .filter(({ impact }) => impact === 'serious' || impact === 'critical')
          .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
      });
      expect.soft(findings, `${name}, ${colorScheme}`).toEqual([]);
    }
    for (const size of process.env.SATCHEL_SCREENSHOTS ? SIZES : []) {
      await page.setViewportSize(size);
      await page.screenshot({ path: info.outputPath(`${name}-${size.width}.png`) });
    }
  };
  const checkDialog = async (name: string, key: string) => {
    await page.keyboard.press(key);
    await expect(page.getByRole('dialog')).toBeVisible();
    await check(name);
    await page.keyboard.press('Escape');
    await expect(page.getByRole('dialog')).toBeHidden();
  };

  await expect(button(page, 'Try the demo')).toBeVisible();
  await check('welcome');
  await button(page, 'Try the demo').click();
  await expect(status(page)).toContainText('Up to date', { timeout: 120_000 });
  await check('today');
  await openRecord(page, 'Taquería El Farolero');
  await expect(page.getByRole('region', { name: 'History' })).toBeVisible();
  await check('record');
  await checkDialog('schedule', 's');
  await checkDialog('log', 'l');
  await checkDialog('quick', 'q');
  await checkDialog('shortcuts', '?');
  await checkDialog('palette', 'ControlOrMeta+k');
  for (const name of ['Search', 'Outbox', 'Settings']) {
    await goTo(page, name);
    await check(name.toLowerCase());
  }
  await page.getByRole('navigation').getByRole('link', { name: 'Contacts' }).first().click();
  await expect(page.getByRole('table', { name: 'Contacts' })).toBeVisible();
  await check('list');
  await goTo(page, 'Today');
  for (const name of ['Day', 'Week', 'Month']) {
    await page.getByRole('radio', { name, exact: true }).click();
    await check(name.toLowerCase());
  }
});
