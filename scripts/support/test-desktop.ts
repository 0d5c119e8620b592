import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { run, type Command } from './commands.ts';
import { ensureSystemPackages, type SystemPackage } from './system-packages.ts';

const KEYRING_PACKAGES: readonly SystemPackage[] = [
  { name: 'dbus-x11', program: 'dbus-launch' },
  { name: 'dbus', program: 'dbus-run-session' },
  { name: 'gnome-keyring', program: 'gnome-keyring-daemon' },
  { name: 'libsecret-1-0', library: 'libsecret-1.so.0' },
];

const SCREEN_PACKAGES: readonly SystemPackage[] = [
  { name: 'xvfb', program: 'xvfb-run' },
  { name: 'xauth', program: 'xauth' },
];

const UNLOCK_THEN_RUN =
  'printf throwaway | gnome-keyring-daemon --unlock --components=secrets >/dev/null 2>&1 && exec "$@" 2>&3';

// The bus reports every service it starts on stderr, so the command gets stderr by another number.
const WITH_KEYRING: Command = [
  'sh',
  '-c',
  `exec dbus-run-session -- sh -c '${UNLOCK_THEN_RUN}' sh "$@" 3>&2 2>"$XDG_RUNTIME_DIR/bus.log"`,
  'sh',
];

const WITH_SCREEN: Command = ['xvfb-run', '-a', '-s', '-screen 0 1600x1000x24'];

/** Installs what a throwaway Linux desktop needs, and gives the command that runs another on it. */
export async function desktopWrapper(screen: boolean): Promise<Command> {
  await ensureSystemPackages([...KEYRING_PACKAGES, ...(screen ? SCREEN_PACKAGES : [])]);
  return screen ? [...WITH_SCREEN, ...WITH_KEYRING] : WITH_KEYRING;
}

/**
 * Runs a command with a real, empty keychain of its own and, if asked, a virtual screen.
 * macOS and Windows have only the user's keychain and screen, so there it just runs.
 */
export async function runOnTestDesktop(
  command: Command,
  options: Readonly<{ screen: boolean; env?: NodeJS.ProcessEnv }>,
): Promise<number> {
  const env = { ...process.env, ...options.env };
  if (process.platform !== 'linux') return run(command, { env });
  const wrapper = await desktopWrapper(options.screen);
  const home = await mkdtemp(join(tmpdir(), 'satchel-desktop-'));
  try {
    return await run([...wrapper, ...command], {
      env: {
        ...env,
        XDG_CONFIG_HOME: home,
        XDG_DATA_HOME: home,
        XDG_RUNTIME_DIR: home,
        GNOME_KEYRING_CONTROL: undefined,
        WAYLAND_DISPLAY: undefined,
        XDG_SESSION_TYPE: 'x11',
      },
    });
  } finally {
    await rm(home, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Starts one more virtual screen. It closes with this process at the latest. */
export async function openScreen(): Promise<{
  env: NodeJS.ProcessEnv;
  close(): Promise<unknown>;
}> {
  const [program, ...args] = WITH_SCREEN;
  const holder = spawn(program, [...args, 'sh', '-c', 'echo "$DISPLAY $XAUTHORITY"; cat']);
  const closed = once(holder, 'close');
  for await (const line of createInterface(holder.stdout)) {
    const [, DISPLAY, XAUTHORITY] = /^(:\d+) (.+)$/.exec(line) ?? [];
    if (DISPLAY === undefined) continue;
    const close = (): Promise<unknown> => {
      holder.stdin.end();
      return closed;
    };
    return { env: { DISPLAY, XAUTHORITY }, close };
  }
  throw new Error('A virtual screen could not be started.');
}
