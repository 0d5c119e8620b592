import { join } from 'node:path';
import { Readable } from 'node:stream';
import { expect, onTestFinished } from 'vitest';
import { systemClock } from '../../domain/clock.ts';
import { scratchFolder } from '../../testing/folders.ts';
import { memoryKeychain } from '../../testing/keychains.ts';
import { startKizenSandbox } from '../../sandbox/kizen/index.ts';
import { run } from '../run.ts';

/** A user's shell in Amsterdam, which runs the command line in this process. */
export function shell() {
  const dataDir = scratchFolder();
  const env: NodeJS.ProcessEnv = { SATCHEL_DATA_DIR: dataDir };
  const keychain = memoryKeychain();
  const systemSettingsFile = join(dataDir, 'system-settings.json');
  const host = {
    fetch,
    keychain,
    systemSettingsFile,
    clock: { ...systemClock, zone: () => 'Europe/Amsterdam' },
  };

  function start(args: string[], stdin = '') {
    const output = { out: '', err: '' };
    const ctrlC = new AbortController();
    const ended = run(args, {
      env,
      host,
      stdin: () => Readable.from([stdin]),
      writeOut: (text) => void (output.out += text),
      writeErr: (text) => void (output.err += text),
      interrupted: () =>
        new Promise((resolve) => ctrlC.signal.addEventListener('abort', () => resolve())),
    }).then((code) => ({ code, ...output }));
    return { output, ended, interrupt: () => ctrlC.abort() };
  }
  const satchel = (...args: string[]) => start(args).ended;
  async function json(...args: string[]) {
    const { code, out, err } = await satchel(...args, '--json');
    expect(code, err).toBe(0);
    return JSON.parse(out);
  }
  return { dataDir, systemSettingsFile, env, host, keychain, start, satchel, json };
}

export async function shellWithServer() {
  const user = shell();
  const server = await startKizenSandbox({ size: 40 });
  onTestFinished(() => server.stop());
  const connect = (stdin = JSON.stringify(server.secrets), ...extra: string[]) =>
    user.start(['connect', 'kizen', '--name', 'crm', '--url', server.url, ...extra], stdin).ended;
  return { ...user, server, connect };
}

export async function syncedShell() {
  const user = await shellWithServer();
  const values = { name: 'Zephyr Mill' };
  const { id } = user.server.records.add('companies', values);
  expect(await user.connect()).toMatchObject({ code: 0, err: '' });
  expect(await user.satchel('sync')).toMatchObject({ code: 0, err: '' });
  const ref = `crm/companies/${id}`;
  const schedule = (note: string, ...extra: string[]) =>
    user.satchel(
      'schedule',
      ...['--record', ref, '--type', 'Site Visit', '--due', '2031-04-10T12:00', '--note', note],
      ...extra,
    );
  const onServer = (note: string) => user.server.scheduled.list().filter((a) => a.note === note);
  return { ...user, id, ref, schedule, onServer };
}
