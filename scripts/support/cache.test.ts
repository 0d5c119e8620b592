import { mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { cachedFolder } from './cache.ts';

async function emptyCache() {
  const cache = await mkdtemp(join(tmpdir(), 'satchel-cache-'));
  onTestFinished(() => rm(cache, { recursive: true }));
  return cache;
}

test('two runs at once leave one whole result', async () => {
  const cache = await emptyCache();
  const fill = (name) =>
    cachedFolder(join(cache, 'x'), (draft) => writeFile(join(draft, name), ''));
  await Promise.all([fill('first'), fill('second')]);
  expect(await readdir(cache)).toEqual(['x']);
  expect(await readdir(join(cache, 'x'))).toHaveLength(1);
});

test('a failed run leaves nothing to be mistaken for a result', async () => {
  const cache = await emptyCache();
  const failing = cachedFolder(join(cache, 'x'), async (draft) => {
    await writeFile(join(draft, 'half'), '');
    throw new Error('interrupted');
  });
  await expect(failing).rejects.toThrow('interrupted');
  expect(await readdir(cache)).toEqual([]);
});
