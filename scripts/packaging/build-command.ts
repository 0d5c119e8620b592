import { join } from 'node:path';
import { build } from 'vite';
import { projectRoot } from '../support/paths.ts';

/** Bundles the command line into out/cli: Node strips no types in node_modules, nor Electron 33 at all. */
export async function buildCommand(): Promise<void> {
  await build({
    configFile: false,
    root: projectRoot,
    logLevel: 'warn',
    ssr: { noExternal: true, external: ['better-sqlite3', 'keytar'] },
    build: {
      ssr: 'src/cli/main.ts',
      target: 'node20.18',
      outDir: join(projectRoot, 'out/cli'),
    },
  });
}
