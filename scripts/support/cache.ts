import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/**
 * Returns `folder`, first filling it through `make` if it is not there.
 * The folder appears in one rename, so neither a second run nor an interrupted one can leave
 * or see half of it.
 */
export async function cachedFolder(
  folder: string,
  make: (draft: string, scratch: string) => Promise<void>,
): Promise<string> {
  if (existsSync(folder)) return folder;
  await mkdir(dirname(folder), { recursive: true });
  const scratch = await mkdtemp(`${folder}.partial-`);
  try {
    const draft = join(scratch, 'draft');
    await mkdir(draft);
    await make(draft, scratch);
    await rename(draft, folder).catch((error: unknown) => {
      const anotherRunFinishedFirst = existsSync(folder);
      if (!anotherRunFinishedFirst) throw error;
    });
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
  return folder;
}
