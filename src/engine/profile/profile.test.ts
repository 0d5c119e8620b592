import { existsSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { contentsOf, scratchFolder } from '../../testing/folders.ts';
import { memoryKeychain } from '../../testing/keychains.ts';
import {
  openOrCreateDemoProfile,
  openOrCreateProfile,
  openProfile,
  removeDemoProfile,
} from './profile.ts';

const setUp = () => ({ dir: join(scratchFolder(), 'profile'), keychain: memoryKeychain() });
const modeOf = (path: string) => statSync(path).mode & 0o777;

test('a keychain profile keeps its key out of its folder and apart from other profiles', async () => {
  const { dir, keychain } = setUp();
  const first = await openOrCreateProfile(dir, { keychain });
  const second = await openOrCreateProfile(`${dir}-2`, { keychain });

  expect((await openProfile(dir, { keychain })).databaseKey).toBe(first.databaseKey);
  expect([...keychain.items.values()]).toEqual([first.databaseKey, second.databaseKey]);
  expect(JSON.stringify(contentsOf(dir))).not.toContain(first.databaseKey);
});

test('a passphrase profile needs its passphrase and no keychain', async () => {
  const { dir, keychain } = setUp();
  keychain.fault = 'keychain-unavailable';
  const { databaseKey } = await openOrCreateProfile(dir, { keychain, passphrase: 'right' });
  const before = contentsOf(dir);

  await expect(openOrCreateProfile(dir, { keychain })).rejects.toMatchObject({
    code: 'passphrase-required',
  });
  await expect(openOrCreateProfile(dir, { keychain, passphrase: 'wrong' })).rejects.toMatchObject({
    code: 'wrong-passphrase',
  });
  expect((await openProfile(dir, { keychain, passphrase: 'right' })).databaseKey).toBe(databaseKey);
  expect(contentsOf(dir)).toEqual(before);
});

test.skipIf(process.platform === 'win32')('only its owner can read a profile', async () => {
  const { dir, keychain } = setUp();
  mkdirSync(dir, { mode: 0o755 });
  await openOrCreateDemoProfile(dir, keychain);
  expect(modeOf(dir)).toBe(0o700);
  expect(Object.keys(contentsOf(dir)).map(modeOf)).toEqual([0o600, 0o600]);
});

test('nothing is made without a keychain, with a blank passphrase, or by opening', async () => {
  const { dir, keychain } = setUp();
  keychain.fault = 'keychain-unavailable';
  await expect(openOrCreateProfile(dir, { keychain })).rejects.toThrow('keychain');
  await expect(openOrCreateProfile(dir, { keychain, passphrase: ' ' })).rejects.toThrow('blank');
  await expect(openProfile(dir, { keychain })).rejects.toMatchObject({ code: 'no-profile' });
  expect(existsSync(dir)).toBe(false);
});

test('a missing key is never replaced', async () => {
  const { dir, keychain } = setUp();
  await openOrCreateProfile(dir, { keychain });
  keychain.items.clear();
  await expect(openOrCreateProfile(dir, { keychain })).rejects.toMatchObject({
    code: 'key-missing',
  });
  expect(keychain.items.size).toBe(0);
});

test.each([
  ['{"format":2,"something":"new"}', 'newer-profile'],
  ['{"format":1,"id"', 'damaged-file'],
  [null, 'damaged-file'],
])('the manifest %s is refused, untouched', async (manifest, code) => {
  const { dir, keychain } = setUp();
  await openOrCreateProfile(dir, { keychain });
  writeFileSync(join(dir, 'journal.db'), 'unsent work');
  if (manifest) writeFileSync(join(dir, 'profile.json'), manifest);
  else rmSync(join(dir, 'profile.json'));
  const before = contentsOf(dir);

  await expect(openOrCreateProfile(dir, { keychain })).rejects.toMatchObject({ code });
  await expect(openOrCreateDemoProfile(dir, keychain)).rejects.toMatchObject({ code });
  expect(contentsOf(dir)).toEqual(before);
});

test('a creation that crashed before its manifest is started again', async () => {
  const { dir, keychain } = setUp();
  await openOrCreateDemoProfile(dir, keychain);
  rmSync(join(dir, 'profile.json'));
  const { databaseKey } = await openOrCreateProfile(dir, { keychain, passphrase: 'new' });
  expect((await openProfile(dir, { keychain, passphrase: 'new' })).databaseKey).toBe(databaseKey);
});

test.each([undefined, 'shared'])(
  'two creations at once agree (passphrase %s)',
  async (passphrase) => {
    const { dir, keychain } = setUp();
    const create = () => openOrCreateProfile(dir, { keychain, passphrase });
    const [first, second] = await Promise.all([create(), create()]);
    expect(second.databaseKey).toBe(first.databaseKey);
    expect(keychain.items.size).toBe(passphrase ? 0 : 1);
  },
);

test('the demo refuses a real profile, and a file where its folder should be', async () => {
  const { dir, keychain } = setUp();
  await openOrCreateProfile(dir, { keychain });
  await expect(openOrCreateDemoProfile(dir, keychain)).rejects.toThrow('holds a real profile');
  await expect(removeDemoProfile(dir)).rejects.toThrow('holds a real profile');
  await expect(openOrCreateDemoProfile(join(dir, 'profile.json'), keychain)).rejects.toThrow(
    'needs a folder',
  );
});
