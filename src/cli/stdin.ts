import { z } from 'zod';
import { invalidInput } from '../domain/errors.ts';
import { load } from '../engine/index.ts';
import type { Invocation } from './invocation.ts';
import type { Pairs } from './usage.ts';

/** All of stdin. Someone at a terminal is told what to type, and how to end it. */
export async function readStdin(
  cli: Invocation,
  what: string,
  platform = process.platform,
): Promise<string> {
  const stdin = cli.stdin();
  const end = platform === 'win32' ? 'Ctrl-Z and Enter' : 'Ctrl-D';
  if (stdin.isTTY) cli.warn(`Enter ${what}, then press Enter, then ${end}.`);
  const { MAX_SAVED_BYTES, savedText } = await load.savedJson();
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stdin) {
    chunks.push(Buffer.from(chunk));
    size += Buffer.byteLength(chunk);
    // It may never end, and this much is refused already.
    if (size > MAX_SAVED_BYTES) break;
  }
  return savedText('stdin', Buffer.concat(chunks));
}

export async function readSecrets(cli: Invocation): Promise<Pairs> {
  const input = await readStdin(cli, 'the secrets as a JSON object');
  const { parseSavedJson } = await load.savedJson();
  try {
    return parseSavedJson('stdin', Buffer.from(input), z.record(z.string(), z.string())).value;
  } catch {
    // The parser's own message could quote the secrets.
    throw invalidInput(
      'Give the secrets on stdin as a JSON object of strings, like {"apiKey": "…"}.',
    );
  }
}
