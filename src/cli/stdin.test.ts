import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import type { Invocation } from './invocation.ts';
import { readSecrets, readStdin } from './stdin.ts';

function typing(input: string | Buffer, isTTY: boolean) {
  const said: string[] = [];
  const cli = {
    stdin: () => Object.assign(Readable.from([Buffer.from(input)]), { isTTY }),
    warn: (line: string) => void said.push(line),
  };
  return { cli: cli as unknown as Invocation, said };
}

test.each([
  ['linux', 'Enter the key, then press Enter, then Ctrl-D.'],
  ['win32', 'Enter the key, then press Enter, then Ctrl-Z and Enter.'],
] as const)('a terminal on %s is told how its input ends', async (platform, prompt) => {
  const { cli, said } = typing('abc\n', true);
  expect(await readStdin(cli, 'the key', platform)).toBe('abc\n');
  expect(said).toEqual([prompt]);
});

test('secrets piped from a Windows file are read without a prompt', async () => {
  const { cli, said } = typing('\ufeff{"token": "t"}\r\n', false);
  expect(await readSecrets(cli)).toEqual({ token: 't' });
  expect(said).toEqual([]);
});

test('UTF-16, which Windows PowerShell writes, and a trailing comma are read too', async () => {
  const piped = (text: string) => typing(Buffer.from(`\ufeff${text}`, 'utf16le'), false).cli;
  expect(await readSecrets(piped('{"token": "tö",}\r\n'))).toEqual({ token: 'tö' });
  expect(await readStdin(piped('abc'), 'the key')).toBe('abc');
});

test('input that never ends is refused at the limit', async () => {
  function* endless() {
    for (;;) yield ' '.repeat(65_536);
  }
  const cli = { stdin: () => Readable.from(endless()) } as unknown as Invocation;
  await expect(readSecrets(cli)).rejects.toThrow('stdin is too large. The limit is 1 MB.');
});
