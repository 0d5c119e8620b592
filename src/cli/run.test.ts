import { expect, test } from 'vitest';
import { shell } from './testing/shell.ts';

test.each([
  [[]],
  [['frobnicate']],
  [['status', '--loud']],
  [['status', 'extra']],
  [['--profile', '', 'status']],
  [['show']],
  [['search', '--limit', '0']],
  [['search', '--limit', '1.5']],
  [['connect', 'kizen']],
  [['connect', 'kizen', '--name', 'a', '--set', 'novalue']],
  [['schedule', '--type', 'a', '--due', '2031-01-01']],
  [['schedule', '--record=a', '--type=a', '--due=a', '--role=a', '--assignee=a']],
  [['outbox', 'retry']],
  [['outbox', 'burn', '1']],
])('%j is wrong usage', async (args) => {
  expect(await shell().satchel(...args)).toEqual({
    code: 2,
    out: '',
    err: expect.stringMatching(/usage/i),
  });
});

test('help goes to stdout, with the global flags', async () => {
  const out = expect.stringMatching(/--due[^]*--profile/);
  expect(await shell().satchel('schedule', '--help')).toEqual({ code: 0, out, err: '' });
});
