import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';
import { join, resolve } from 'node:path';

// Not imported from scripts/: electron-vite would give that file this one's `import.meta`.
const outDir = resolve(import.meta.dirname, process.env.SATCHEL_OUT_DIR || 'out');

// The oldest runtime Satchel runs on is Electron 33.
const NODE = 'node20.18';
const CHROMIUM = 'chrome130';

export default defineConfig({
  main: {
    build: {
      target: NODE,
      outDir: join(outDir, 'main'),
      emptyOutDir: true,
      // Everything but the native modules is bundled, so it is lowered to the target and loads fast.
      externalizeDeps: false,
      rolldownOptions: { external: ['better-sqlite3', 'keytar'] },
    },
  },
  preload: {
    build: {
      target: NODE,
      outDir: join(outDir, 'preload'),
      emptyOutDir: true,
      externalizeDeps: false,
      // A sandboxed preload script cannot be an ES module.
      rolldownOptions: { output: { format: 'cjs', entryFileNames: 'index.cjs' } },
    },
  },
  renderer: {
    plugins: [react()],
    build: {
      target: CHROMIUM,
      outDir: join(outDir, 'renderer'),
      emptyOutDir: true,
      // The window parses all of it at each launch.
      minify: true,
      // The content security policy allows no fonts from data: addresses.
      assetsInlineLimit: 0,
    },
  },
});
