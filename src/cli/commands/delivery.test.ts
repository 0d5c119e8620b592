import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startKizenSandbox } from '../../sandbox/kizen/index.ts';
import { withEngine } from '../open.ts';
import { shell } from '../testing/shell.ts';

async function connected() {
  const user = shell();
  const server = await startKizenSandbox({ size: 0, withVisits: true });
  onTestFinished(() => server.stop());
  const connect = (name: string, ...extra: string[]) =>
    user.start(
      ['connect', 'kizen', '--name', name, '--url', server.url, ...extra],
      JSON.stringify(server.secrets),
    ).ended;
  return { ...user, server, connect, first: await connect('crm') };
}

test('connect with no choice says what that costs, and configure moves between the ways', async () => {
  const { first, satchel, json } = await connected();
  expect(first).toMatchObject({ code: 0, err: '' });
  expect(first.out).toMatch(/entered by hand[^]*twice[^]*deliverTo=COLLECTION[^]*unproven/);
  expect((await json('configure', 'crm')).delivery).toMatchObject({
    mode: 'by-hand',
    chosen: false,
  });

  const { out } = await satchel('configure', 'crm', '--set', 'deliverTo=Visits');
  expect(out).toMatch(/records of Visits[^]*deliverDate +Visit Date[^]*site_visit.outcome:Outcome/);
  const set = async (pair: string) => (await json('configure', 'crm', '--set', pair)).delivery;
  expect(await set('deliverCancels=true')).toMatchObject({ mode: 'record', collection: 'Visits' });
  expect(await set('logActivities=true')).toMatchObject({ mode: 'direct' });
  expect(await set('logActivities=false')).toMatchObject({ mode: 'by-hand', chosen: true });
});

test('a pack carries the delivery in names, to the next laptop', async () => {
  const { satchel, json, connect, dataDir } = await connected();
  const { settings } = await json('configure', 'crm', '--set', 'deliverTo=visits');
  const dir = join(dataDir, 'team');
  await json('pack', 'init', dir, '--from', 'crm');
  expect(
    JSON.parse(readFileSync(join(dir, 'settings/index.json'), 'utf8')).connection,
  ).toMatchObject({
    deliverTo: 'visits',
    deliverLinks: 'company,contact',
    deliverAnswers: 'site_visit.outcome:outcome,site_visit.order_value:order_value',
  });
  expect(await satchel('pack', 'check', dir, '--against', 'crm')).toMatchObject({ code: 0 });
  expect((await connect('second', '--pack', dir)).out).toContain('records of Visits');
  expect((await json('configure', 'second')).settings).toEqual(settings);
});

test('the outbox asks about a lookalike, and sends what was held', async () => {
  const user = await connected();
  const { satchel, json, server } = user;
  // The command line has no form to log with.
  await withEngine({ ...user, profileOption: () => undefined }, async ({ api }) => {
    const [{ id: connectionId }] = await api.listConnections();
    const { collections } = await api.getLogging({ connectionId });
    const collectionId = collections.find(({ title }) => title === 'Phone Call')?.id;
    const at = new Date().toISOString();
    await api.logActivity({ id: 'call', connectionId, collectionId, at, note: 'Asked for prices' });
  });
  server.logged.add({ type: 'phone_call', notes: 'Something else' });
  await satchel('sync');
  expect((await satchel('outbox')).out).toMatch(
    /may have been entered as[^]*Notes: Something else/,
  );
  expect((await satchel('outbox', 'retry', 'call')).out).toContain('stays in the outbox');
  expect(await satchel('outbox', 'send-held', 'crm')).toMatchObject({ code: 1 });

  const { out } = await satchel('configure', 'crm', '--set', 'deliverTo=visits');
  expect(out).toContain('Still held from before: 1');
  expect(await json('outbox', 'send-held', 'crm')).toEqual({ released: 1 });
  expect(await satchel('sync')).toMatchObject({ code: 0 });
  expect(server.records.list('visits')).toMatchObject([{ values: { notes: 'Asked for prices' } }]);
});
