import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import project from '../../package.json' with { type: 'json' };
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
  [['schedule', '--record=a/b/c', '--type=a', '--due=2031-01-01', '--role=a', '--assignee=a']],
  [['outbox', 'retry']],
  [['outbox', 'burn', '1']],
])('%j is wrong usage', async (args) => {
  expect(await shell().satchel(...args)).toEqual({
    code: 2,
    out: '',
    err: expect.stringMatching(/usage/i),
  });
});

const RECORD = 'NAME/COLLECTION/REMOTE_ID';
const COLLECTION = 'as NAME/COLLECTION.';

test.each([
  ['show nonsense', RECORD],
  ['show crm/companies', RECORD],
  ['show crm/companies/', RECORD],
  ['timeline /companies/1', RECORD],
  ['edit crm//1 a=b', RECORD],
  ['complete 1', RECORD],
  ['comment 1 Hello', RECORD],
  ['act 1 Close', RECORD],
  ['attach 1 a.pdf', RECORD],
  ['schedule --record a/b/c --record 1 --type Call --due 2031-01-01', RECORD],
  ['schedule --record a/b/c --type Call --due soonish', 'soonish'],
  ['schedule --record a/b/c --type Call --due 2031-02-30', '2031-02-30'],
  ['schedule --record a/b/c --type= --due 2031-01-01', 'empty'],
  ['create companies a=b', COLLECTION],
  ['search --in companies', COLLECTION],
  ['report --in crm/ --by owner', COLLECTION],
  ['report --in crm/deals --by=', 'empty'],
  ['export --in companies --out a.csv', COLLECTION],
  ['connect hubspot --name crm', 'Choose one of: kizen, teambridge'],
  ['connect kizen --name a/b', 'without a slash'],
  [`connect kizen --name ${'n'.repeat(61)}`, 'up to 60'],
  ['connect kizen --name crm --url crm.example', 'must start with https://'],
  ['connect kizen --name crm --pack=', 'empty'],
  ['configure crm --url=', 'Enter the API address'],
  ['settings set historyDays 30 --level workspace', 'needs --connection'],
  ['agenda --ics=', 'empty'],
  ['outbox export --out=', 'empty'],
  ['log --out=', 'empty'],
])('%s is wrong usage, which needs no profile and makes none', async (line, cause) => {
  const { start, dataDir } = shell();
  const { code, out, err } = await start(line.split(' '), '{}').ended;
  expect({ code, out }).toEqual({ code: 2, out: '' });
  expect(err).toContain(cause);
  expect(readdirSync(dataDir)).toEqual([]);
});

test('a password in --url is not repeated', async () => {
  const url = 'https://dana:hunter2@crm.example';
  const { code, err } = await shell().satchel('configure', 'crm', '--url', url);
  expect(code).toBe(2);
  expect(err).not.toContain('hunter2');
});

test("--version prints the package's, and needs no profile", async () => {
  const { satchel, json } = shell();
  const { version } = project;
  expect(await satchel('--version')).toEqual({ code: 0, out: `${version}\n`, err: '' });
  expect(await json('--version')).toEqual({ version });
  expect((await satchel('search', '-Vendor')).out).toBe('');
});

test('help goes to stdout, with the global flags', async () => {
  const out = expect.stringMatching(/--due[^]*--profile/);
  expect(await shell().satchel('schedule', '--help')).toEqual({ code: 0, out, err: '' });
});
