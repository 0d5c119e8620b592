import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,scripts,bench}/**/*.test.{ts,tsx}'],
    // Tests use real files and servers. The limits catch a hang, not a busy machine.
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
