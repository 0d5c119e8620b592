import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startTeambridgeSandbox } from '../../../sandbox/teambridge/index.ts';
import { DEMO_PLATFORMS } from '../../../sandbox/demo.ts';
import { readPack, shippedPack } from './read.ts';
import { writePackFolder } from './testing/folders.ts';
import { skippingClock } from '../../../testing/clocks.ts';
import { kizenSandbox, openLaptop } from '../../../testing/laptop.ts';
import { scratchFolder } from '../../../testing/folders.ts';

vi.setConfig({ testTimeout: 60_000 });

const child = (files: Record<string, object> = {}, identity = {}) =>
  readPack(
    writePackFolder(scratchFolder(), 'team', files, { inheritFrom: 'field-sales', ...identity }),
  );

async function salesRep(files?: Record<string, object>) {
  const clock = skippingClock();
  const sandbox = await kizenSandbox({ now: clock.now });
  const add = (name: string, entity_value: number, stage: string) =>
    sandbox.records.add('deals', { name, entity_value, stage, percentage_chance_to_close: 25 }).id;
  const ids = [
    add('Ovens', 1000, 'Qualified'),
    add('Pans', 200, 'Qualified'),
    add('Ice', 90, 'Lost'),
  ];
  const laptop = openLaptop(clock);
  const { url, secrets } = sandbox;
  const { id: connectionId } = await laptop.api.connectWithPack({
    pack: child(files),
    name: 'crm',
    url,
    secrets,
  });
  expect(await laptop.api.sync()).toMatchObject({ upToDate: true });
  const [ovens, pans, ice] = await Promise.all(ids.map((id) => laptop.at(`crm/deals/${id}`)));
  const deals = { connectionId, collectionId: ovens.collectionId };
  const field = async (name: string) =>
    (await laptop.api.getCollection(deals)).fields.find((each) => each.name === name);
  const value = async (address: typeof ovens, name: string) =>
    (await laptop.api.getRecord(address)).values[(await field(name)).id];
  const titles = async (where: string) =>
    (await laptop.api.filterRecords({ where, within: deals })).map(({ title }) => title);
  const setVariable = (name: string, text: string) =>
    laptop.api.setSetting({ connectionId, key: `vars.${name}`, value: text });
  const pipeline = async () => {
    const [list] = await laptop.api.listSavedQueries();
    const { rows } = await laptop.api.getViewPage({ view: list.view, offset: 0, limit: 9 });
    return rows.map(({ title }) => title);
  };
  return {
    laptop,
    sandbox,
    connectionId,
    deals,
    ovens,
    pans,
    ice,
    field,
    value,
    titles,
    setVariable,
    pipeline,
  };
}

test('a calculated field follows unsent edits into filters and reports, and is never sent', async () => {
  const { laptop, sandbox, deals, pans, field, value, titles, pipeline } = await salesRep();
  const [amount, weighted] = [(await field('entity_value')).id, (await field('weighted_value')).id];
  expect(await value(pans, 'weighted_value')).toEqual({ amount: 50, currency: 'USD' });
  expect(await pipeline()).toEqual(['Ovens', 'Pans']);

  await laptop.api.editRecord({ ...pans, changes: { [amount]: 8000 } });
  expect(await titles('weighted_value = 2000')).toEqual(['Pans']);
  expect(await pipeline()).toEqual(['Pans', 'Ovens']);
  const groupBy = [{ field: (await field('stage')).id }];
  const report = { view: deals, groupBy, measure: { kind: 'sum', field: weighted } } as const;
  expect((await laptop.api.runReport({ report })).totals).toMatchObject([{ value: 2272.5 }]);
  await expect(laptop.api.editRecord({ ...pans, changes: { [weighted]: 1 } })).rejects.toThrow(
    'read-only',
  );

  expect(await laptop.api.sync()).toMatchObject({ upToDate: true });
  expect(JSON.stringify(sandbox.requests)).not.toContain('weighted');
  expect(await value(pans, 'weighted_value')).toMatchObject({ amount: 2000 });
  expect(JSON.stringify(await laptop.api.getTimeline(pans))).not.toContain('Weighted');
});

test('variables and updates apply offline, and customised values survive', async () => {
  const bonus = (calculate: string) => ({
    'fields/a.json': { deals: { bonus: { calculate } } },
    'settings/a.json': { variables: { rate: { default: '0.1' } } },
  });
  const rep = await salesRep(bonus('entity_value * ${rate}'));
  const { laptop, connectionId, ovens, field, value, titles, setVariable } = rep;
  await rep.sandbox.stop();
  await setVariable('rate', '0.5');
  await setVariable('smallestDeal', '500');
  await setVariable('showMargin', 'No');
  expect(await titles('bonus = 500')).toEqual(['Ovens']);
  expect(await rep.pipeline()).toEqual(['Ovens']);
  expect(await field('margin_percent')).toMatchObject({ hidden: true });

  await laptop.api.setPack({ connectionId, pack: child(bonus('weighted_value * ${rate}')) });
  await laptop.restart();
  expect(await value(ovens, 'bonus')).toBe(125);

  await setVariable('smallestDeal', '0 OR TRUE');
  expect((await laptop.api.getPack({ connectionId })).problems).toEqual([
    expect.stringContaining('lists.pipeline'),
  ]);

  await laptop.api.removePack({ connectionId });
  expect(JSON.stringify(await laptop.api.getRecord(ovens))).not.toContain('calc');
  expect(await laptop.api.listSavedQueries()).toEqual([]);
  expect(await titles('entity_value > 500')).toEqual(['Ovens']);
});

test('the system file offers packs, and its variables apply at the next start', async () => {
  const { laptop, pipeline } = await salesRep();
  const packs = [writePackFolder(scratchFolder(), 'north'), 'absent'];
  const system = JSON.stringify({ packs, locked: { 'vars.smallestDeal': '500' } });
  await laptop.restart(() => writeFileSync(laptop.host.systemSettingsFile, system));
  expect(await pipeline()).toEqual(['Ovens']);
  expect(await laptop.api.listOfferedPacks()).toMatchObject({
    offers: [{ title: 'north' }],
    problems: [expect.stringContaining('does not exist')],
  });
});

test('a mirror filter can use a calculated field', async () => {
  const workspace = { mirrorFilters: { deals: 'weighted_value > 100' } };
  const { laptop, connectionId, titles } = await salesRep();
  await laptop.api.setPack({ connectionId, pack: child({ 'settings/a.json': { workspace } }) });
  expect(await laptop.api.sync()).toMatchObject({ upToDate: true });
  expect(await titles('')).toEqual(['Ovens']);
});

test('choices narrow and rename the activity types on offer', async () => {
  const choices = [{ value: 'Follow-up', caption: 'Check-in' }, { value: 'Tasting' }];
  const fields = { scheduled_activities: { type: { choices } } };
  const { laptop, connectionId } = await salesRep({ 'fields/a.json': fields });
  expect((await laptop.api.getPack({ connectionId })).problems).toEqual([]);
  expect(await laptop.api.getScheduling({ connectionId })).toMatchObject({
    types: [{ label: 'Check-in' }, { label: 'Tasting' }],
  });
});

test('a rebuilt mirror has the pack again', async () => {
  const { laptop, ovens, value } = await salesRep();
  await laptop.restart(() => rmSync(join(laptop.dir, 'mirror.db')));
  await laptop.api.sync();
  expect(await value(ovens, 'weighted_value')).toMatchObject({ amount: 250 });
});

test('a pack that arrives during a pull reaches the records on their way', async () => {
  const { laptop, sandbox, connectionId, titles } = await salesRep();
  const { id } = sandbox.records.add('deals', { name: 'Late', entity_value: 7 });
  const pack = child({ 'fields/a.json': { deals: { twice: { calculate: 'entity_value * 2' } } } });
  let isSet = false;
  sandbox.intercept({}, async (request, proceed) => {
    const reply = await proceed();
    if (!isSet && (await reply.clone().text()).includes(id)) {
      isSet = true;
      await laptop.api.setPack({ connectionId, pack });
    }
    return reply;
  });
  expect(await laptop.api.sync()).toMatchObject({ upToDate: true });
  expect(await titles('twice = 14')).toEqual(['Late']);
});

test('actions edit and schedule, and the engine checks their preconditions', async () => {
  const precondition = 'NOT HAS scheduled';
  const rep = await salesRep({ 'actions/a.json': { deals: { followUp: { precondition } } } });
  const { laptop, sandbox, ovens, ice } = rep;
  const labels = async (address: typeof ovens) =>
    (await laptop.api.getPackActions(address)).map(({ label }) => label);
  expect(await labels(ovens)).toEqual(['Follow up in 3 days', 'Mark as won']);
  await expect(laptop.api.runPackAction({ ...ice, action: 'markWon' })).rejects.toThrow(
    'does not apply',
  );

  await laptop.api.runPackAction({ ...ovens, action: 'markWon' });
  await laptop.api.runPackAction({ ...ovens, action: 'followUp' });
  expect(await labels(ovens)).toEqual([]);
  expect(await labels(ice)).toEqual(['Follow up in 3 days']);
  const [{ at }] = (await laptop.api.getTimeline(ovens)).upcoming;
  const days = (Date.parse(at) - laptop.host.clock.now()) / 86_400_000;
  expect(days).toBeGreaterThan(2);
  expect(days).toBeLessThan(4);
  await laptop.api.sync();
  expect(sandbox.records.get('deals', ovens.id).values.stage).toBe('Won');
  expect(sandbox.scheduled.list()).toHaveLength(1);
});

test('defaults, required fields and choices hold in the engine', async () => {
  const source = { choices: [{ value: 'Cold Visit', caption: 'Walk-in' }] };
  const stage = {
    default: 'Lead',
    choices: [{ value: 'Lead' }, { value: 'Won', caption: 'Signed' }],
  };
  const fields = {
    deals: { source, stage, owner: { default: 'me' }, next_step: { required: true } },
  };
  const { laptop, sandbox, connectionId, deals, field, value } = await salesRep({
    'fields/a.json': fields,
  });
  const create = async (values: object) =>
    laptop.api.createRecord({
      ...deals,
      values: { [(await field('name')).id]: 'Sinks', ...values },
    });
  const step = { [(await field('next_step')).id]: 'Call' };
  const { id, options } = await field('source');
  await expect(create({})).rejects.toThrow('Next Step is required');
  await expect(create({ ...step, [id]: [options[0]] })).rejects.toThrow('one of its choices');
  const { record } = await create(step);
  expect(await value(record, 'source')).toMatchObject([{ label: 'Walk-in' }]);
  // The parent's filter says "Won", which the child calls otherwise.
  expect((await laptop.api.getPack({ connectionId })).problems).toEqual([]);
  await laptop.api.sync();
  const sent = sandbox.records.list('deals').find(({ values }) => values.name === 'Sinks');
  expect(sent.values).toMatchObject({ source: 'Cold Visit', stage: 'Lead' });
});

test('what the account lacks is reported, and the rest applies', async () => {
  const { laptop, connectionId, field } = await salesRep({
    'fields/a.json': {
      boats: { mast: { hidden: true } },
      deals: {
        gone: { caption: 'X' },
        name: { hidden: true },
        fit: { caption: 'Match', default: 'lots' },
      },
    },
    'actions/a.json': { deals: { park: { set: { stage: 'Parked' } } } },
    'settings/a.json': { workspace: { excludedCollections: ['boats'] } },
  });
  const { problems } = await laptop.api.getPack({ connectionId });
  expect(problems.map((problem) => problem.split(':')[0]).sort()).toEqual([
    'actions.deals.park',
    'fields.boats',
    'fields.deals.fit.default',
    'fields.deals.gone',
    'fields.deals.name.hidden',
    'workspace.excludedCollections',
  ]);
  expect(await field('fit')).toMatchObject({ label: 'Match' });
});

test('an update keeps customised settings and the address, and a refused one changes nothing', async () => {
  const server = await DEMO_PLATFORMS.find(({ platform }) => platform === 'comind').serve({
    size: 0,
  });
  onTestFinished(() => server.stop());
  const { api } = openLaptop();
  const version = (connection: object, workspace: object, url = server.url) =>
    child(
      { 'settings/a.json': { url, connection: { ...server.settings, ...connection }, workspace } },
      { platform: 'comind', inheritFrom: undefined },
    );
  const pack = version({}, { historyDays: 30, syncIntervalMinutes: 15 });
  const { id: connectionId, settings } = await api.connectWithPack({
    pack,
    name: 'desk',
    secrets: server.secrets,
  });
  await api.updateConnection({ connectionId, settings: { ...settings, activityNote: 'none' } });
  await api.setSetting({ connectionId, key: 'historyDays', level: 'workspace', value: 90 });

  const refused = api.setPack({ connectionId, pack: version({ activityDue: 'gone' }, {}) });
  await expect(refused).rejects.toThrow('gone');
  const mapping = { activityNote: 'c_satchel_marker', activityMarker: 'none' };
  const next = version(mapping, { historyDays: 7, syncIntervalMinutes: 60 }, `${server.url}/moved`);
  expect((await api.setPack({ connectionId, pack: next })).problems).toEqual([
    expect.stringContaining('never changes where credentials go'),
  ]);
  expect(await api.listConnections()).toMatchObject([
    {
      url: server.url,
      settings: { activityNote: 'none', activityMarker: 'none', activityDue: 'c_due' },
    },
  ]);
  const valueOf = async (key: string) => (await api.getSetting({ connectionId, key })).value;
  expect([await valueOf('historyDays'), await valueOf('syncIntervalMinutes')]).toEqual([90, 60]);
  await expect(api.setPack({ connectionId, pack: child() })).rejects.toThrow('is for Kizen');
});

test('a written pack holds what was chosen, so a system default still reaches a rep', async () => {
  const server = await startTeambridgeSandbox({ size: 0 });
  onTestFinished(() => server.stop());
  const { url, secrets } = server;
  const settings = { tokenUrl: server.settings.tokenUrl };
  const [admin, rep] = [openLaptop(), openLaptop()];
  const access = { platform: 'teambridge', name: 'staff', url, secrets, settings };
  const { id: connectionId } = await admin.api.addConnection(access);
  const value = { Locations: 'Name contains "Mill"' };
  await admin.api.setSetting({ connectionId, key: 'mirrorFilters', level: 'workspace', value });
  const path = join(scratchFolder(), 'team');
  await admin.api.writePack({ connectionId, path });

  const key = 'teambridge.requestsPerMinute';
  await rep.restart(() =>
    writeFileSync(rep.host.systemSettingsFile, JSON.stringify({ settings: { [key]: 700 } })),
  );
  const { id } = await rep.api.connectWithPack({ pack: readPack(path), name: 'staff', secrets });
  const inForce = (asked: string) => rep.api.getSetting({ key: asked, connectionId: id });
  expect(await inForce(key)).toMatchObject({ value: 700, level: 'system' });
  expect(Object.values((await inForce('mirrorFilters')).value)).toEqual([value.Locations]);
});

test.each(DEMO_PLATFORMS)('the pack written from $name connects a second laptop', async (demo) => {
  const server = await demo.serve({ size: 12 });
  onTestFinished(() => server.stop());
  const { url, secrets, settings } = server;
  const [admin, rep] = [openLaptop(), openLaptop()];
  const pack = shippedPack(demo.pack ?? `${demo.platform}-base`);
  const first = await admin.api.connectWithPack({ pack, name: 'work', url, secrets, settings });
  expect((await admin.api.getPack({ connectionId: first.id })).problems).toEqual([]);
  const path = join(scratchFolder(), 'Our Team');
  await admin.api.writePack({ connectionId: first.id, path });

  const offer = await rep.api.readPack({ path });
  expect(offer.pack).not.toHaveProperty('connection.user');
  for (const secret of Object.values(secrets)) expect(JSON.stringify(offer)).not.toContain(secret);
  expect([offer.url, ...offer.otherAddresses]).toEqual([url, settings?.tokenUrl].filter(Boolean));
  const own = settings?.user ? { user: settings.user } : {};
  const second = await rep.api.connectWithPack({
    pack: offer.pack,
    name: 'work',
    secrets,
    settings: own,
  });
  expect([second.settings, second.mapping]).toEqual([first.settings, first.mapping]);

  expect(await rep.api.sync()).toMatchObject({ upToDate: true });
  const all = await Promise.all(second.collections.map((each) => rep.api.getCollection(each)));
  const collectionId = all.find(({ shortcuts }) => shortcuts)?.id;
  const { rows } = await rep.api.listRecords({ connectionId: second.id, collectionId });
  await rep.api.runPackAction({ ...rows[0], action: 'followUp' });
  await rep.api.sync();
  expect(await rep.api.listOutbox()).toEqual([]);
});
