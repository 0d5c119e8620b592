import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const SWITCH = '--command-line';

/** What follows `--command-line --`, where Chromium looks for no switches. Null for a desktop launch. */
export function commandArguments(argv: readonly string[]): readonly string[] | null {
  const at = argv.indexOf(SWITCH);
  if (at === -1) return null;
  return argv.slice(argv[at + 1] === '--' ? at + 2 : at + 1);
}

function crash(error: unknown): void {
  console.error(error);
  process.exit(1);
}

/**
 * Runs the `satchel` command in this process, and exits. Electron starts Chromium only once its
 * entry module has loaded, so awaiting this there needs neither a display nor the RunAsNode fuse.
 */
export async function runCommandLine(args: readonly string[]): Promise<void> {
  const entry = join(import.meta.dirname, '../cli/main.js');
  process.argv = [process.execPath, entry, ...args];
  // Electron would show a dialog.
  process.on('uncaughtException', crash);
  // Electron stops waiting for its entry module whenever the event loop is empty.
  setInterval(() => undefined, 1000);
  await import(/* @vite-ignore */ pathToFileURL(entry).href).catch(crash);
}
