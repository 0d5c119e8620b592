import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { respondWithAppFile } from './app-files.ts';

const root = await mkdtemp(join(tmpdir(), 'satchel-files-'));
const folder = join(root, 'renderer');
await mkdir(folder);
await writeFile(join(folder, 'index.html'), '<head></head>');
await writeFile(join(root, 'renderer-private'), 'private');
afterAll(() => rm(root, { recursive: true }));

test('the page learns the nonce that its policy allows', async () => {
  const response = await respondWithAppFile(folder, 'app://satchel/index.html#/today');
  const [, nonce] = /nonce="(.+?)"/.exec(await response.text());
  expect(response.headers.get('Content-Security-Policy')).toContain(`'nonce-${nonce}'`);
});

test.each(['../renderer-private', '..%2Frenderer-private', '%', '%00', 'missing.js', ''])(
  '"%s" is not served',
  async (path) => {
    expect((await respondWithAppFile(folder, `app://satchel/${path}`)).status).toBe(404);
  },
);
