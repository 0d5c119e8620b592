import { mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { createPassphraseVault, newVaultKey, openPassphraseVault } from './passphrase-vault.ts';
import { scratchFolder } from '../../../testing/folders.ts';

async function setUp(passphrase = 'open sesame') {
  const file = join(scratchFolder(), 'vault.json');
  return { file, vault: await createPassphraseVault(file, await newVaultKey(passphrase, 4)) };
}

test('keeps secrets across opens, and none of them in the clear', async () => {
  const { file, vault } = await setUp();
  await vault.set('token', 'hunter2-Łódź');
  await vault.set('__proto__', 'odd name');
  await vault.set('old', 'gone');
  await vault.delete('old');

  const reopened = await openPassphraseVault(file, 'open sesame');
  expect(await reopened.get('token')).toBe('hunter2-Łódź');
  expect(await reopened.get('__proto__')).toBe('odd name');
  expect(await reopened.get('old')).toBeNull();
  expect(readFileSync(file, 'utf8')).not.toMatch(/hunter2|token|sesame/);
  expect(readdirSync(dirname(file))).toEqual(['vault.json']);
});

test('accepts a passphrase however its accents are composed', async () => {
  const { file, vault } = await setUp('caf\u00e9');
  await vault.set('a', '1');
  expect(await (await openPassphraseVault(file, 'cafe\u0301')).get('a')).toBe('1');
});

test('tells a wrong passphrase from a damaged file, and overwrites neither', async () => {
  const { file, vault } = await setUp();
  await expect(openPassphraseVault(file, 'no')).rejects.toMatchObject({ code: 'wrong-passphrase' });

  const good = JSON.parse(readFileSync(file, 'utf8'));
  const damage = [{ secrets: 'AAAA' }, { tag: good.tag.slice(0, 8) }, { cost: 40 }];
  for (const text of ['', '{"cost":', ...damage.map((d) => JSON.stringify({ ...good, ...d }))]) {
    writeFileSync(file, text);
    await expect(vault.set('a', '1')).rejects.toMatchObject({ code: 'damaged-file' });
    expect(readFileSync(file, 'utf8')).toBe(text);
  }
});

test('loses no write when two holders change it at once', async () => {
  const { file, vault } = await setUp();
  const other = await openPassphraseVault(file, 'open sesame');
  const names = [...'abcdefgh'];
  await Promise.all(names.map((name, i) => (i % 2 ? vault : other).set(name, name)));
  expect(await Promise.all(names.map((name) => vault.get(name)))).toEqual(names);
});

test('takes over a lock that a crash left behind', async () => {
  const { file, vault } = await setUp();
  mkdirSync(`${file}.lock`);
  utimesSync(`${file}.lock`, 1, 1);
  await vault.set('a', '1');
  expect(await vault.get('a')).toBe('1');
});
