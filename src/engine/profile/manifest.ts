import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { SatchelError } from '../../domain/errors.ts';
import { readJson, writeJson } from './vault/private-files.ts';

const FORMAT = 1;

const manifestSchema = z.object({
  id: z.uuid(),
  protection: z.enum(['keychain', 'passphrase', 'demo']),
});
const formatSchema = z.object({ format: z.int() });

/** What must be known about a profile before it is unlocked. It holds no secret. */
export type Manifest = Readonly<z.infer<typeof manifestSchema>>;

export function manifestFile(dir: string): string {
  return join(dir, 'profile.json');
}

function holdsJournal(dir: string): boolean {
  return existsSync(join(dir, 'journal.db'));
}

/** True for a damaged profile too, so that a new one is never made over it. */
export function profileExists(dir: string): boolean {
  return existsSync(manifestFile(dir)) || holdsJournal(dir);
}

/** Null when the folder holds no profile. */
export async function readManifest(dir: string): Promise<Manifest | null> {
  // Asked first: another process that is creating the profile writes its journal last.
  const hasJournal = holdsJournal(dir);
  const json = await readJson(manifestFile(dir));
  if (json === undefined && !hasJournal) return null;

  if ((formatSchema.safeParse(json).data?.format ?? FORMAT) > FORMAT) {
    const message =
      'This profile was made by a newer version of Satchel. Update Satchel to open it. Nothing was changed.';
    throw new SatchelError('newer-profile', message);
  }
  const parsed = manifestSchema.safeParse(json);
  if (parsed.success) return parsed.data;
  const fault = json === undefined ? 'missing' : 'damaged';
  const message = `${manifestFile(dir)} is ${fault}, so this profile cannot be opened. Restore that file from a backup. Nothing was changed.`;
  throw new SatchelError('damaged-file', message);
}

export function writeManifest(dir: string, manifest: Manifest): Promise<void> {
  return writeJson(manifestFile(dir), { format: FORMAT, ...manifest });
}
