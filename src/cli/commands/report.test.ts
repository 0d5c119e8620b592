import { expect, test } from 'vitest';
import { syncedShell } from '../testing/shell.ts';

test('--where and report work with names and labels, and say what is wrong', async () => {
  const { json, satchel, server, ref } = await syncedShell();
  const where = ['--where', 'name starts with "zephyr" AND seats is empty'];
  expect(await json('search', '--in', 'crm/companies', ...where)).toMatchObject([{ ref }]);
  expect(await json('search', 'mill', ...where)).toMatchObject([{ ref }]);
  expect(await json('search', 'bakery', ...where)).toEqual([]);

  const companies = ['report', '--in', 'crm/companies', '--by'];
  expect(await json(...companies, 'Owner,seats', ...where)).toEqual([
    { groups: ['Dana Reyes', null], count: 1 },
  ]);
  const total = server.records.list('companies').length;
  expect((await satchel(...companies, 'created:year', '--sum', 'annual_spend')).out).toMatch(
    /^Total +\d+ +[\d,]+ USD$/m,
  );
  expect((await satchel(...companies, 'segment')).out).toMatch(
    new RegExp(`^Total +${total}$`, 'm'),
  );
  expect(
    (await json('report', '--in', 'crm/logged', '--by', 'person,at:month'))[0].groups[1],
  ).toMatch(/^\d{4}-\d{2}$/);

  for (const [cause, ...args] of [
    ['At character 9: Expected a value', 'search', '--where', 'seats > '],
    ['No collection fits', 'search', '--where', 'nonsense = 1'],
    ['is not a number', ...companies, 'owner', '--sum', 'name'],
    ['is not a date', ...companies, 'owner:month'],
  ]) {
    expect(await satchel(...args)).toMatchObject({
      code: 1,
      err: expect.stringContaining(cause ?? ''),
    });
  }
  expect(await satchel(...companies, 'owner,city,seats')).toMatchObject({
    code: 2,
    err: expect.stringContaining('one or two fields'),
  });
});
