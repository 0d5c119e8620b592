import { test as base } from '@playwright/test';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openScreen } from '../../scripts/support/test-desktop.ts';
import { launchApp, type LaunchOptions, type RunningApp } from './launch.ts';

export { expect } from '@playwright/test';

type Fixtures = {
  /** This test's own empty data folder. */
  dataDir: string;
  /** Opens the app on `dataDir`. A second call quits it and opens it again on the same folder. */
  launch: (options?: LaunchOptions) => Promise<RunningApp>;
};

/** A failed test may leave a form half filled, and nobody would answer the question about it. */
async function quitWithoutSaving({ app, page }: RunningApp): Promise<void> {
  page.on('dialog', () => undefined);
  const agreeing = app.evaluate(({ dialog }) => {
    dialog.showMessageBox = () => Promise.resolve({ response: 1, checkboxChecked: false });
  });
  // The test may have ended the app itself.
  await agreeing.catch(() => undefined);
  await app.close();
}

export const test = base.extend<Fixtures, { ownScreen: void }>({
  // The first worker has the screen that the run began on.
  ownScreen: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern.
    async ({}, use, { parallelIndex }) => {
      const screen = parallelIndex > 0 ? await openScreen() : undefined;
      Object.assign(process.env, screen?.env);
      await use();
      await screen?.close();
    },
    { scope: 'worker', auto: true },
  ],

  // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern.
  dataDir: async ({}, use) => {
    const folder = await mkdtemp(join(tmpdir(), 'satchel-e2e-'));
    await use(folder);
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  },

  launch: async ({ dataDir }, use, testInfo) => {
    let running: RunningApp | undefined;
    await use(async (options = {}) => {
      await running?.app.close();
      running = await launchApp(dataDir, options);
      return running;
    });
    if (testInfo.status !== testInfo.expectedStatus && running?.page.isClosed() === false) {
      const path = testInfo.outputPath('failure.png');
      await running.page.screenshot({ path });
      await testInfo.attach('window', { path });
    }
    if (running) await quitWithoutSaving(running);
  },
});
