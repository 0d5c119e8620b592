import { existsSync } from 'node:fs';
import { copyFile, link, mkdir, readdir, rm, symlink } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { runQuietly, say, SetupError, tool } from '../support/commands.ts';
import { outDir, projectRoot } from '../support/paths.ts';
import { ELECTRON_PACKAGES, ensureSystemPackages, isRoot } from '../support/system-packages.ts';
import { writeAppManifest } from './build-app.ts';
import { fallbackIsCached, prepareFallback } from './fallback.ts';

const DOWNLOAD_TIMEOUT_MS = 5 * 60_000;

export type Runtime = Readonly<{
  executable: string;
  /** Switches that every launch needs. */
  switches: readonly string[];
  /** Variables that every launch needs. */
  env: Readonly<Record<string, string>>;
}>;

/** Installs the Electron in package.json if that is wanted and possible. */
export async function chooseOfficialElectron(): Promise<boolean> {
  const wanted = process.env.SATCHEL_RUNTIME || 'auto';
  if (!['auto', 'official', 'fallback'].includes(wanted)) {
    throw new SetupError(`SATCHEL_RUNTIME must be auto, official or fallback, not "${wanted}".`);
  }
  if (wanted === 'fallback') return false;
  if (existsSync(join(projectRoot, 'node_modules/electron/path.txt'))) return true;
  // The download failed on this machine before, and waiting for it again can take minutes.
  if (wanted === 'auto' && fallbackIsCached()) return false;
  say('Downloading Electron…');
  try {
    await runQuietly(tool('electron', 'install-electron'), { timeout: DOWNLOAD_TIMEOUT_MS });
    return true;
  } catch (error) {
    if (wanted === 'official') throw error;
    say("Electron's download cannot be reached from here.");
    return false;
  }
}

/** The fallback has no default app: it runs what lies in `resources/app` beside the binary. */
async function attachToApp(distribution: string): Promise<string> {
  const copy = join(outDir(), 'runtime');
  const executable = join(copy, 'electron');
  await rm(copy, { recursive: true, force: true });
  await mkdir(copy, { recursive: true });
  for (const name of await readdir(distribution)) {
    if (name === 'electron' || name === 'resources') continue;
    await symlink(join(distribution, name), join(copy, name));
  }
  // Electron would follow a symbolic link back to the cache and look for the app there.
  const original = join(distribution, 'electron');
  await link(original, executable).catch(() => copyFile(original, executable));
  await writeAppManifest(join(copy, 'resources/app'));
  return executable;
}

/** Makes an Electron ready to run this run's build folder. */
export async function prepareRuntime(): Promise<Runtime> {
  await ensureSystemPackages(ELECTRON_PACKAGES);
  // Chromium refuses to start its operating-system sandbox as root.
  const switches = isRoot() ? ['--no-sandbox'] : [];
  if (await chooseOfficialElectron()) {
    const executable = createRequire(import.meta.url)('electron') as string;
    return { executable, switches, env: {} };
  }
  const { distribution, sqliteBinding } = await prepareFallback();
  const executable = await attachToApp(distribution);
  return { executable, switches, env: { SATCHEL_SQLITE_BINDING: sqliteBinding } };
}
