import { defineConfig } from 'vitest/config';
import { scratchInMemory } from './scripts/support/scratch.ts';

export default defineConfig({
  test: {
    include: ['{src,scripts,bench}/**/*.test.{ts,tsx}'],
    // No such file exists, so no test reads this computer's own system settings.
    env: { SATCHEL_SYSTEM_SETTINGS: 'no-system-settings.json', ...scratchInMemory() },
    // Files share a process, so the engine is loaded and optimised once. Each test cleans up after itself.
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
    unstubGlobals: true,
    // Tests use real files and servers. The limits catch a hang, not a busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
