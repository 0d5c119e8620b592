import { defineConfig } from '@playwright/test';
import { join } from 'node:path';
import { outDir } from './scripts/support/paths.ts';

export default defineConfig({
  testDir: 'e2e',
  outputDir: join(outDir(), 'test-results'),
  // A run of the whole suite asks for more, where each can have a screen of its own.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  timeout: 120_000,
  expect: { timeout: 20_000 },
});
