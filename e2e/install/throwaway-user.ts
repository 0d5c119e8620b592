import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { desktopWrapper } from '../../scripts/support/test-desktop.ts';
import { output } from './programs.ts';

const SESSION = ['DISPLAY', 'XAUTHORITY', 'DBUS_SESSION_BUS_ADDRESS'];

export type User = Awaited<ReturnType<typeof addUser>>;

/** A new account with no privileges, logged in to a screen and a keyring of its own. */
export async function addUser() {
  const wrapper = await desktopWrapper(true);
  const name = `satchel-test-${randomBytes(3).toString('hex')}`;
  const home = join('/tmp', name);
  await output(['useradd', '--create-home', '--home-dir', home, name]);
  const uid = Number(await output(['id', '-u', name]));
  const gid = Number(await output(['id', '-g', name]));
  const env: Record<string, string> = {
    HOME: home,
    PATH: `${home}/bin:/usr/bin:/bin`,
    LANG: 'C.UTF-8',
    XDG_RUNTIME_DIR: home,
    XDG_SESSION_TYPE: 'x11',
    SATCHEL_SYSTEM_SETTINGS: join(home, 'system-settings.json'),
  };
  const as = { uid, gid, cwd: home, env };

  // The session lasts until its input ends.
  const report = `echo ${SESSION.map((variable) => `$${variable}`).join(' ')}; exec cat`;
  const session = spawn(wrapper[0], [...wrapper.slice(1), 'sh', '-c', report], as);
  const ended = once(session, 'exit');
  const [line] = await once(createInterface(session.stdout), 'line');
  line.split(' ').forEach((value, index) => (env[SESSION[index]] = value));

  async function remove() {
    session.stdin.end();
    await ended;
    await output(['userdel', '--force', '--remove', name]);
  }
  return { home, as, remove };
}
