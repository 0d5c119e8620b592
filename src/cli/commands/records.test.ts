import { expect, test } from 'vitest';
import { syncedShell } from '../testing/shell.ts';

test('records are listed, found and shown without the network', async () => {
  const { json, satchel, server, ref } = await syncedShell();
  server.requests.length = 0;
  const count = server.records.list('companies').length;

  expect(await json('collections')).toContainEqual({
    ref: 'crm/companies',
    title: 'Companies',
    count,
  });
  expect(await json('search', 'zephyr', 'mi')).toMatchObject([{ ref, title: 'Zephyr Mill' }]);
  expect(await json('search', 'zephyr', '--in', 'crm/deals')).toEqual([]);
  expect(await json('search', '--in', 'crm/companies')).toHaveLength(count);
  expect(await json('search', 'zephyr', '-mill', '--limit', '5')).toEqual([]);
  expect(await json('search', '"')).toEqual([]);
  expect((await satchel('search', 'zephir')).out).toContain('Did you mean: zephyr');
  expect((await satchel('search', 'zephyr', '--limt', '2')).code).toBe(2);
  expect(await json('search', '--limit', '2')).toHaveLength(2);
  expect(await json('show', ref)).toMatchObject({
    ref,
    title: 'Zephyr Mill',
    values: { name: 'Zephyr Mill', owner: 'Dana Reyes' },
  });
  expect((await satchel('show', ref)).out).toMatch(/^Owner +Dana Reyes$/m);
  expect(server.requests).toEqual([]);
});

test('a reference that names nothing says which part is wrong', async () => {
  const { satchel } = await syncedShell();
  const causes = {
    'erp/companies/1': 'no connection called "erp"',
    'crm/boats/1': 'no collection called "boats"',
    'crm/companies/1': 'not on this computer',
  };
  for (const [ref, cause] of Object.entries(causes)) {
    const err = expect.stringContaining(cause);
    expect(await satchel('show', ref, '--json')).toEqual({ code: 1, out: '', err });
  }
});

test("a platform's text cannot drive the terminal", async () => {
  const { satchel, json, server, id, ref, schedule } = await syncedShell();
  const name = 'Zephyr \u001b]0;title\u0007\u009b2J\u202e Mill';
  server.records.edit('companies', id, { name });
  await satchel('sync');
  await schedule(name);

  for (const args of [['search', 'zephyr'], ['show', ref], ['timeline', ref], ['agenda']]) {
    for (const flags of [[], ['--json']]) {
      const { out } = await satchel(...flags, ...args);
      expect(out).toContain('Zephyr');
      expect(out.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
    }
  }
  expect((await json('show', ref)).title).toBe(name);
});

test("timeline and show fetch a log's details, and say so when they cannot", async () => {
  const { server, id, ref, satchel, json } = await syncedShell();
  const links = [{ object: 'companies', id }] as const;
  const add = (notes: string) => server.logged.add({ type: 'tasting', links, notes });
  const shown = `crm/logged_tasting/${add('Liked the brie').id}`;
  add('Disliked the cheddar');
  const mend = server.fault('rate-limit', { path: /logged/ });
  await satchel('sync');
  const calm = { code: 0, err: '', out: expect.stringContaining('not on this computer yet') };
  expect(await satchel('timeline', ref)).toMatchObject(calm);
  expect(await satchel('show', shown)).toMatchObject(calm);
  expect(await json('show', shown)).toMatchObject({ lacksDetails: true });

  mend();
  expect((await satchel('show', shown)).out).toContain('Liked the brie');
  expect((await satchel('timeline', ref)).out).toContain('Disliked the cheddar');
});
