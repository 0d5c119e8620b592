import { join } from 'node:path';
import { z } from 'zod';
import { readJson, writeJson } from '../vault/private-files.ts';

const schema = z.object({ demo: z.boolean() });

// Both functions ignore disk errors: this file is a convenience, and must not stop a profile opening.

function fileIn(dataDir: string): string {
  return join(dataDir, 'last-open.json');
}

export async function demoWasLastOpen(dataDir: string): Promise<boolean> {
  const json = await readJson(fileIn(dataDir)).catch(() => null);
  return schema.safeParse(json).data?.demo ?? false;
}

export async function rememberLastOpen(dataDir: string, demo: boolean): Promise<void> {
  if ((await demoWasLastOpen(dataDir)) === demo) return;
  await writeJson(fileIn(dataDir), { demo }).catch(() => undefined);
}
