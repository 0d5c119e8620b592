import { defineConfig } from '@playwright/test';
import { join } from 'node:path';
import { outDir } from './scripts/support/paths.ts';

export default defineConfig({
  testDir: 'e2e',
  outputDir: join(outDir(), 'test-results'),
  // Windows on one screen take the keyboard focus from each other.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  timeout: 120_000,
  expect: { timeout: 20_000 },
});
