import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writePackFolder } from '../../engine/features/packs/testing/folders.ts';
import { scratchFolder } from '../../testing/folders.ts';
import { withEngine } from '../open.ts';
import type { Invocation } from '../invocation.ts';
import { systemClock } from '../../domain/clock.ts';
import { shell, syncedShell } from '../testing/shell.ts';

test('an admin writes and checks a pack, and a rep connects with it', async () => {
  const admin = await syncedShell();
  const home = scratchFolder();
  const dir = join(home, 'company');
  const host = { fetch, clock: systemClock, keychain: admin.keychain };
  const cli = { env: admin.env, host, profileOption: () => undefined } as Invocation;
  await withEngine(cli, async ({ api }) => {
    const companies = await api.resolveCollectionRef({ ref: 'crm/companies' });
    const { condition } = await api.parseRlx({ ...companies, text: 'name contains "Zephyr"' });
    const content = { kind: 'view', view: { ...companies, condition } } as const;
    await api.createSavedQuery({ name: 'Mills', content });
    const deals = await api.resolveCollectionRef({ ref: 'crm/deals' });
    await api.createSavedQuery({ name: 'Bids', content: { kind: 'view', view: deals } });
    await api.setSetting({ ...companies, key: 'excludedCollections', value: ['Deals'] });
  });
  expect(await admin.satchel('pack', 'init', dir, '--from', 'crm')).toMatchObject({
    code: 0,
    err: expect.stringMatching(/^Left out the saved view Bids: .*Deals.*\n$/),
  });
  expect((await admin.satchel('pack', 'init', dir, '--from', 'crm')).err).toContain('not empty');
  const written = readdirSync(dir, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.json'))
    .map((name) => readFileSync(join(dir, name), 'utf8'));
  for (const secret of Object.values(admin.server.secrets))
    expect(written.join()).not.toContain(secret);
  expect((await admin.json('pack', 'check', dir, '--against', 'crm')).pack).toMatchObject({
    lists: { mills: { collection: 'companies', where: 'name contains "Zephyr"' } },
    workspace: { excludedCollections: ['deals'] },
  });

  expect((await admin.satchel('pack', 'check', dir)).out).toMatch(
    /^company is valid\.\nReps see it as "crm"/,
  );

  const where = 'HAS deals VIA company';
  const lists = { bids: { collection: 'deals' }, buyers: { collection: 'companies', where } };
  const actions = { companies: { grow: { precondition: where, set: { seats: '9' } } } };
  const files = { 'views/a.json': { lists }, 'actions/a.json': actions };
  const needy = writePackFolder(home, 'needy', files, { inheritFrom: 'company' });
  expect(await admin.satchel('pack', 'check', needy, '--against', 'crm')).toMatchObject({
    code: 1,
    err: expect.stringMatching(
      /leaves out Deals, which the list "bids"[^]*list "buyers"[^]*action "grow"/i,
    ),
  });

  const fields = {
    companies: { loud: { type: 'text', calculate: 'upper(name)' }, moat: { hidden: true } },
  };
  const team = writePackFolder(
    home,
    'team',
    { 'fields/a.json': fields },
    { inheritFrom: 'company' },
  );
  const rep = shell();
  expect((await rep.satchel('pack', 'check', team)).out).toContain('kizen-base, company, team');
  expect(await admin.satchel('pack', 'check', team, '--against', 'crm')).toMatchObject({
    code: 1,
    err: expect.stringContaining('fields.companies.moat: There is no field'),
  });
  const connect = (platform: string) =>
    rep.start(
      ['connect', platform, '--name', 'crm', '--pack', team],
      JSON.stringify(admin.server.secrets),
    ).ended;
  expect((await connect('comind')).err).toContain('is for kizen');
  expect(await connect('kizen')).toMatchObject({
    code: 0,
    out: expect.stringMatching(/Left out[^]*its 2 collections/),
  });

  writePackFolder(home, 'team', { 'fields/a.json': '{\n"companies": {]' });
  expect(await rep.satchel('pack', 'update', 'crm', team)).toMatchObject({
    code: 1,
    err: expect.stringContaining('a.json, line 2'),
  });
  rmSync(home, { recursive: true });
  expect(await rep.satchel('sync')).toMatchObject({ code: 0 });
  expect((await rep.json('show', admin.ref)).values.loud).toBe('ZEPHYR MILL');
  expect(await rep.satchel('search', '--in', 'crm/deals', '--json')).toMatchObject({
    out: '[]\n',
    err: expect.stringContaining('crm/deals is not mirrored'),
  });
  await rep.json('pack', 'remove', 'crm');
  expect((await rep.json('show', admin.ref)).values).not.toHaveProperty('loud');
}, 60_000);

test('leaving out logged activities travels in a pack', async () => {
  const admin = await syncedShell();
  const log = `crm/logged_site_visit/${admin.server.logged.list()[0].id}`;
  expect((await admin.satchel('show', log)).code).toBe(0);
  await admin.json('configure', 'crm', '--set', 'leaveOutLogged=true');
  expect((await admin.satchel('show', log)).code).toBe(1);
  const dir = join(scratchFolder(), 'company');
  await admin.json('pack', 'init', dir, '--from', 'crm');

  const rep = shell();
  const connect = ['connect', 'kizen', '--name', 'crm', '--pack', dir];
  await rep.start(connect, JSON.stringify(admin.server.secrets)).ended;
  await rep.json('sync');
  expect((await rep.satchel('show', admin.ref)).code).toBe(0);
  expect((await rep.satchel('show', log)).code).toBe(1);
});
