// Usage: bundle-child.ts FILE. As one file, child-laptop.ts starts in less than half the time.
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'vite';

const { output } = await build({
  configFile: false,
  logLevel: 'warn',
  ssr: { noExternal: true, external: ['better-sqlite3', 'keytar'] },
  build: {
    ssr: join(import.meta.dirname, 'child-laptop.ts'),
    write: false,
    rolldownOptions: { output: { codeSplitting: false } },
  },
});
const file = process.argv[2];
mkdirSync(dirname(file), { recursive: true });
// Another worker's child may be reading it.
writeFileSync(`${file}.${process.pid}`, output[0].code);
renameSync(`${file}.${process.pid}`, file);
