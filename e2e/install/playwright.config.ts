import { defineConfig } from '@playwright/test';
import { join } from 'node:path';
import base from '../../playwright.config.ts';
import { outDir } from '../../scripts/support/paths.ts';

export default defineConfig(base, {
  testDir: '.',
  testMatch: '*.install.ts',
  outputDir: join(outDir(), 'install-results'),
  timeout: 600_000,
});
