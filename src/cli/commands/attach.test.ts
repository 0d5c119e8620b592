import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { syncedShell } from '../testing/shell.ts';

test('attaches a file, which shows on the timeline until a sync uploads it', async () => {
  const { satchel, json, server, ref, dataDir } = await syncedShell();
  const path = join(dataDir, 'quote.pdf');
  writeFileSync(path, 'twelve crates');
  expect(await satchel('attach', ref, path, '--as', 'Photos')).toMatchObject({
    code: 1,
    err: expect.stringContaining('Choose from: Agreements'),
  });
  await json('attach', ref, path);
  expect(await json('timeline', ref)).toMatchObject([
    { kind: 'document', title: 'Attached quote.pdf', pending: true },
  ]);
  await json('sync');
  expect(server.files.list()).toMatchObject([
    { name: 'quote.pdf', type: 'application/pdf', size: 13 },
  ]);
});
