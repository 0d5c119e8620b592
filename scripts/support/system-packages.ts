import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { isOnPath, runQuietly, say, SetupError } from './commands.ts';

/** A Debian package, known to be present by a program or a shared library that it provides. */
export type SystemPackage = Readonly<
  { name: string } & ({ program: string } | { library: string })
>;

export const ELECTRON_PACKAGES: readonly SystemPackage[] = [
  { name: 'libgtk-3-0', library: 'libgtk-3.so.0' },
  { name: 'libnss3', library: 'libnss3.so' },
  { name: 'libasound2', library: 'libasound.so.2' },
  { name: 'libgbm1', library: 'libgbm.so.1' },
  { name: 'libsecret-1-0', library: 'libsecret-1.so.0' },
];

export function isRoot(): boolean {
  return process.getuid?.() === 0;
}

function missingAmong(packages: readonly SystemPackage[]): string[] {
  const ldconfig = existsSync('/sbin/ldconfig') ? '/sbin/ldconfig' : 'ldconfig';
  const listing = spawnSync(ldconfig, ['-p'], { encoding: 'utf8' });
  // Where the loader keeps no list, let the program that needs a library report it.
  const hasLibrary = (library: string): boolean =>
    listing.status !== 0 || listing.stdout.includes(library);
  return packages
    .filter((item) => !('program' in item ? isOnPath(item.program) : hasLibrary(item.library)))
    .map((item) => item.name);
}

/** Newer Debian and Ubuntu releases renamed some libraries when time_t grew to 64 bits. */
function nameOnThisRelease(name: string): string {
  const renamed = `${name}t64`;
  return spawnSync('apt-cache', ['show', renamed]).status === 0 ? renamed : name;
}

/** Installs what is missing when running as root. Otherwise fails with the command to run. */
export async function ensureSystemPackages(packages: readonly SystemPackage[]): Promise<void> {
  if (process.platform !== 'linux') return;
  const missing = missingAmong(packages);
  if (missing.length === 0) return;
  if (!isOnPath('apt-get')) {
    throw new SetupError(
      `Install your system's equivalents of these Debian packages, then try again:\n\n  ${missing.join(' ')}\n`,
    );
  }
  if (!isRoot()) {
    const names = missing.map(nameOnThisRelease).join(' ');
    throw new SetupError(
      `Some system packages are missing. Run this, then try again:\n\n  sudo apt-get update && sudo apt-get install -y ${names}\n`,
    );
  }
  say(`Installing system packages: ${missing.join(' ')}…`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  // One unreachable source fails the update, yet the others may hold all that is needed.
  await runQuietly(['apt-get', 'update'], { env }).catch(() => {
    say('Not every package list could be updated. Trying the ones at hand.');
  });
  const options = ['-y', '--no-install-recommends', '-o', 'DPkg::Lock::Timeout=300'];
  await runQuietly(['apt-get', 'install', ...options, ...missing.map(nameOnThisRelease)], { env });
}
