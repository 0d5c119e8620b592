import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { syncedShell } from '../testing/shell.ts';

test('--due takes words, refuses what is ambiguous, and --ics writes the result', async () => {
  const { satchel, json, schedule, dataDir } = await syncedShell();
  const refused = await schedule('No', '--due', '03/04/2031');
  expect(refused).toMatchObject({
    code: 2,
    err: expect.stringMatching(/--due.*ambiguous.*day and month/),
  });
  expect(await json('outbox')).toEqual([]);

  expect((await schedule('Yes', '--due', '3 april 2031 3pm')).out).toContain(
    'for 2031-04-03 15:00',
  );
  const path = join(dataDir, 'agenda.ics');
  expect(await json('agenda', '--ics', path)).toMatchObject({
    exported: (await json('agenda')).length,
  });
  expect(await readFile(path, 'utf8')).toContain('DTSTART:20310403T130000Z');

  expect((await satchel('agenda', '--ics', join(dataDir, 'no', 'a.ics'))).code).toBe(1);
  expect((await satchel('agenda', '--colleague', 'Nobody')).err).toMatch(/no colleague called/);
});
