// Runs on the system's Node 20 before anything is installed, so: plain JavaScript, no packages.
import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const modules = join(root, 'node_modules');
const isWindows = process.platform === 'win32';
const pinnedNode = join(modules, 'node', 'bin', isWindows ? 'node.exe' : 'node');

/** @type {readonly NodeJS.Signals[]} */
const FORWARDED_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/**
 * Waits for a child, passing on the signals that would have ended this process.
 * @param {import('node:child_process').ChildProcess} child
 * @returns {Promise<number>} Its exit code, or as in a shell 128 plus the signal that ended it.
 */
export async function exitCodeOf(child) {
  /** @type {(signal: NodeJS.Signals) => void} */
  const forward = (signal) => void child.kill(signal);
  for (const signal of FORWARDED_SIGNALS) process.on(signal, forward);
  try {
    return await new Promise((done, fail) => {
      child.once('error', fail);
      child.once('close', (code, signal) => {
        done(signal ? 128 + constants.signals[signal] : (code ?? 1));
      });
    });
  } finally {
    for (const signal of FORWARDED_SIGNALS) process.off(signal, forward);
  }
}

/**
 * @param {string} lockfile
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function packagesIn(lockfile) {
  return existsSync(lockfile) ? JSON.parse(readFileSync(lockfile, 'utf8')).packages : {};
}

/** @returns {boolean} */
function lockedPackagesAreInstalled() {
  const installed = packagesIn(join(modules, '.package-lock.json'));
  return Object.entries(packagesIn(join(root, 'package-lock.json'))).every(
    ([path, { version, optional }]) =>
      path === '' || optional || installed[path]?.version === version,
  );
}

/**
 * Runs npm with all its output on stderr, because stdout may be carrying JSON.
 * @param {string} words
 * @returns {Promise<number>}
 */
function npm(words) {
  // `npm run` puts node_modules/.bin first, and npm must not run on a Node that it may replace.
  const PATH = (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.startsWith(modules))
    .join(delimiter);
  return exitCodeOf(
    spawn(`npm ${words} --global=false --no-audit --no-fund --loglevel=error`, {
      cwd: root,
      env: { ...process.env, PATH },
      shell: true,
      stdio: ['ignore', process.stderr, process.stderr],
    }),
  );
}

/** @returns {Promise<boolean>} Whether everything is now in place. */
async function installWhatIsMissing() {
  if (!lockedPackagesAreInstalled()) {
    process.stderr.write('Installing packages…\n');
    const verb = existsSync(pinnedNode) ? 'install --no-save' : 'ci';
    if ((await npm(`${verb} --include=dev`)) !== 0) return false;
  }
  // The `node` package fetches its binary in an install script, which npm may be set to skip.
  if (!existsSync(pinnedNode)) await npm('rebuild node --ignore-scripts=false');
  return existsSync(pinnedNode);
}

/**
 * Installs what is missing, then runs a TypeScript file on the Node version in package.json.
 * @param {string} script Relative to the project's root.
 * @param {readonly string[]} args
 * @returns {Promise<number>} The exit code.
 */
export async function runOnPinnedNode(script, args) {
  if (!(await installWhatIsMissing())) {
    process.stderr.write("Satchel's packages could not be installed. npm's reason is above.\n");
    return 1;
  }
  const env = { NODE_COMPILE_CACHE: join(modules, '.cache', 'node'), ...process.env };
  return exitCodeOf(spawn(pinnedNode, [resolve(root, script), ...args], { env, stdio: 'inherit' }));
}
