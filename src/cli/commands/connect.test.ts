import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { contentsOf } from '../../testing/folders.ts';
import { shell, shellWithServer, syncedShell } from '../testing/shell.ts';

test('secrets go to the keychain, and neither they nor a customer lie in a file', async () => {
  const { keychain, server, dataDir } = await syncedShell();
  expect([...keychain.items.values()].join()).toContain(server.secrets.apiKey);
  const bytes = Object.values(contentsOf(dataDir)).join();
  expect(bytes).not.toContain(server.secrets.apiKey);
  expect(bytes).not.toContain('Zephyr');
});

test('a failed connect leaves no connection and no secret, so it can be repeated', async () => {
  const { connect, server, json, keychain } = await shellWithServer();
  const refused = await connect(JSON.stringify({ ...server.secrets, apiKey: 'wrong' }));
  await server.stop();
  const unreachable = await connect();
  await server.start();

  expect([refused.code, unreachable.code]).toEqual([1, 1]);
  expect(refused.err).not.toBe(unreachable.err);
  expect(await json('status')).toMatchObject({ connections: [] });
  expect(keychain.items.size).toBe(1);
  expect((await connect()).code).toBe(0);
  expect((await connect()).err).toContain('already a connection called "crm"');
});

test.each(['', '{"apiKey": hunter2}', '["hunter2"]', '{"apiKey": {"a": "hunter2"}}'])(
  'the stdin %j is refused without being repeated',
  async (stdin) => {
    const { connect, dataDir } = await shellWithServer();
    const { code, err } = await connect(stdin);
    expect(code).toBe(1);
    expect(err).toContain('JSON object');
    expect(err).not.toContain('hunter2');
    expect(readdirSync(dataDir)).toEqual([]);
  },
);

test('SATCHEL_PASSPHRASE stands in for a missing keychain', async () => {
  const { connect, satchel, env, keychain } = await shellWithServer();
  keychain.fault = 'keychain-unavailable';
  expect((await connect()).err).toContain('set SATCHEL_PASSPHRASE');
  env.SATCHEL_PASSPHRASE = 'right';
  expect((await connect()).code).toBe(0);
  expect((await satchel('status')).code).toBe(0);
  env.SATCHEL_PASSPHRASE = 'wrong';
  expect((await satchel('status')).err).toContain('does not unlock');
  env.SATCHEL_PASSPHRASE = '';
  expect((await satchel('status')).err).toContain('Set SATCHEL_PASSPHRASE');
});

test.each(['status', 'collections', 'search', 'agenda', 'outbox', 'sync'])(
  '%s makes no profile',
  async (command) => {
    const { satchel, env, dataDir } = shell();
    env.SATCHEL_PASSPHRASE = 'anything';
    const { code, out, err } = await satchel('--json', command);
    expect({ code, out }).toEqual({ code: 1, out: '' });
    expect(err).toContain('satchel connect');
    expect(readdirSync(dataDir)).toEqual([]);
  },
);
