import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../testing/folders.ts';
import { startKizenSandbox } from '../sandbox/kizen/index.ts';

function start(args: string[], env: NodeJS.ProcessEnv) {
  const child = spawn(process.execPath, [join(import.meta.dirname, 'main.ts'), ...args], {
    env: { ...process.env, ...env },
  });
  onTestFinished(() => void child.kill());
  return child;
}

async function satchel(args: string[], env: NodeJS.ProcessEnv, stdin = '') {
  const child = start(args, env);
  child.stdin.end(stdin);
  const [[code], out, err] = await Promise.all([
    once(child, 'close'),
    text(child.stdout),
    text(child.stderr),
  ]);
  return { code, out, err };
}

test('the demo runs and leaves nothing behind', async () => {
  const dir = scratchFolder();
  const env = { SATCHEL_DATA_DIR: dir, TMPDIR: dir, TEMP: dir };
  const out = expect.stringMatching(/\[pending\][^]*Offline[^]*arrived once/);
  expect(await satchel(['demo'], env)).toEqual({ code: 0, out, err: '' });
  expect(readdirSync(dir)).toEqual([]);
});

test('a script gets exit codes, all of a large output, and no complaint if it stops reading', async () => {
  const server = await startKizenSandbox();
  onTestFinished(() => server.stop());
  const env = { SATCHEL_DATA_DIR: scratchFolder(), SATCHEL_PASSPHRASE: 'open sesame' };
  expect((await satchel(['nonsense'], env)).code).toBe(2);
  expect((await satchel(['status'], env)).code).toBe(1);
  const connect = ['connect', 'kizen', '--name', 'crm', '--url', server.url];
  expect(await satchel(connect, env, JSON.stringify(server.secrets))).toMatchObject({ code: 0 });
  expect(await satchel(['sync'], env)).toMatchObject({ code: 0, err: '' });

  const everything = ['search', '--limit', '5000', '--json'];
  expect(JSON.parse((await satchel(everything, env)).out)).toHaveLength(2000);

  const child = start(everything, env);
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await Promise.all([once(child, 'close'), text(child.stderr)])).toEqual([[0, null], '']);
});
