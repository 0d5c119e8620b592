import { expect, type Locator, type Page } from '@playwright/test';
import axe from 'axe-core';
import { join } from 'node:path';
import { SMALLEST } from '../../src/main/desktop/window-state.ts';

const USUAL = { width: 1280, height: 800 };
const PICTURES = process.env.SATCHEL_SCREENSHOTS;

/** Two passes meet both themes and both sizes. A run that takes pictures does all four. */
const LOOKS = [
  { colorScheme: 'dark', size: SMALLEST },
  { colorScheme: 'light', size: SMALLEST, isExtra: true },
  { colorScheme: 'dark', size: USUAL, isExtra: true },
  { colorScheme: 'light', size: USUAL },
].filter(({ isExtra }) => PICTURES || !isExtra);

function seriousFindings(page: Page): Promise<string[]> {
  return page.evaluate(async () => {
    // A popover or a chart takes a frame to follow a new size.
    await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    const injected = (window as unknown as { axe: typeof axe }).axe;
    // React Aria leaves a busy button's spoken notice there for some seconds after the button is gone.
    const context = { exclude: ['[data-live-announcer]'] };
    // A rule's impact is fixed, so the findings of these would all be dropped below.
    const { _audit } = injected as unknown as { _audit: { rules: axe.Rule[] } };
    const mild = _audit.rules.filter(({ impact }) => impact === 'minor' || impact === 'moderate');
    const rules = Object.fromEntries(mild.map(({ id }) => [id, { enabled: false }]));
    const { violations } = await injected.run(context, { rules, resultTypes: ['violations'] });
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`),
      );
  });
}

/**
 * Gives the function that runs axe on the screen, once `sign` shows that it is the one meant. A
 * finding fails the test but does not stop it, so one run lists them all.
 */
export async function startAxe(page: Page) {
  // A missing control should not use up the long limit of a walk through many screens.
  page.setDefaultTimeout(30_000);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  // The CSP blocks script tags.
  await page.evaluate(axe.source);
  return async (name: string, sign: Locator): Promise<void> => {
    await expect(sign.first()).toBeVisible();
    await expect(page.locator('.skeleton, [aria-busy="true"]')).toHaveCount(0);
    // A popover with a text field is see-through at first, and axe would pass over it.
    for (const popover of await page.locator('.popover').all())
      await expect(popover).toHaveCSS('opacity', '1');
    for (const { colorScheme, size } of LOOKS) {
      const look = `${name}-${size.width}-${colorScheme}`;
      await page.emulateMedia({ colorScheme: colorScheme === 'dark' ? 'dark' : 'light' });
      await page.setViewportSize(size);
      expect.soft(await seriousFindings(page), look).toEqual([]);
      if (PICTURES) await page.screenshot({ path: join(PICTURES, `${look}.png`) });
    }
  };
}
