import { existsSync } from 'node:fs';
import { mkdir, readFile, symlink, writeFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import project from '../../package.json' with { type: 'json' };
import { runQuietly, say, SetupError, tool } from '../support/commands.ts';
import { outDir, projectRoot } from '../support/paths.ts';

/** Makes `folder` an app that Electron can open, starting at this run's build. */
export async function writeAppManifest(folder: string): Promise<void> {
  const path = join(folder, 'package.json');
  const { name, productName, version, type } = project;
  const main = relative(folder, join(outDir(), 'main/index.js'));
  if (existsSync(path)) {
    const existing = JSON.parse(await readFile(path, 'utf8')) as { name?: string; main?: string };
    if (existing.name !== name || existing.main !== main) {
      throw new SetupError(`${folder} holds a project. Set SATCHEL_OUT_DIR to an empty folder.`);
    }
  }
  await mkdir(folder, { recursive: true });
  await writeFile(path, JSON.stringify({ name, productName, version, type, main }));
}

export async function prepareOutDir(): Promise<void> {
  await writeAppManifest(outDir());
  // The native modules are not bundled, and a folder outside the checkout must find them too.
  const modules = join(outDir(), 'node_modules');
  if (relative(projectRoot, outDir()) !== 'out' && !existsSync(modules)) {
    await symlink(join(projectRoot, 'node_modules'), modules, 'junction');
  }
}

export async function buildApp(): Promise<void> {
  say('Building the app…');
  await prepareOutDir();
  await runQuietly([...tool('electron-vite'), 'build', '--logLevel', 'warn']);
}
