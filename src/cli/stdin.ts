import { text } from 'node:stream/consumers';
import { z } from 'zod';
import { invalidInput } from '../domain/errors.ts';
import type { Invocation } from './invocation.ts';
import type { Pairs } from './settings.ts';

/** All of stdin. Someone at a terminal is told what to type, and how to end it. */
export function readStdin(
  cli: Invocation,
  what: string,
  platform = process.platform,
): Promise<string> {
  const stdin = cli.stdin();
  const end = platform === 'win32' ? 'Ctrl-Z and Enter' : 'Ctrl-D';
  if (stdin.isTTY) cli.warn(`Enter ${what}, then press Enter, then ${end}.`);
  return text(stdin);
}

export async function readSecrets(cli: Invocation): Promise<Pairs> {
  const input = await readStdin(cli, 'the secrets as a JSON object');
  try {
    return z.record(z.string(), z.string()).parse(JSON.parse(input));
  } catch {
    // The parser's own message would quote the secrets.
    throw invalidInput(
      'Give the secrets on stdin as a JSON object of strings, like {"apiKey": "…"}.',
    );
  }
}
