import { copyFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startTeambridgeSandbox } from '../../../sandbox/teambridge/index.ts';
import { skippingClock } from '../../../testing/clocks.ts';
import { connected } from '../../../testing/conformance/connected.ts';
import { kizenLaptop, openLaptop } from '../../../testing/laptop.ts';
import { ADAPTERS } from '../../../testing/simulation/platforms.ts';
import { tracesOf } from '../../../testing/traces.ts';
import { visitStory } from '../../../testing/visit-story.ts';
import { shippedPack } from '../packs/read.ts';
import { writePackFolder } from '../packs/testing/folders.ts';

async function withCompany() {
  const { laptop, sandbox, connectionId } = await kizenLaptop();
  const cells = { name: 'Wexford Mill', city: 'Xanthic', street: 'Yttrium' };
  const { id } = sandbox.records.add('companies', cells);
  const at = { key: 'excludedFields', connectionId };
  return {
    ...{ laptop, sandbox, connectionId, id, at },
    companies: await laptop.api.resolveCollectionRef({ ref: 'crm/companies' }),
    exclude: (...companies: string[]) => laptop.api.setSetting({ ...at, value: { companies } }),
    sync: () => laptop.api.sync({ full: true }),
    withSystemFile: (file: object) =>
      laptop.restart(() => writeFileSync(laptop.host.systemSettingsFile, JSON.stringify(file))),
  };
}

test('a name in the system file holds through a rename, and a wrong one lets nothing in', async () => {
  const { laptop, sandbox, at, exclude, sync, withSystemFile } = await withCompany();
  sandbox.fields.rename('companies', 'city', 'Postal city');
  await sync();
  await withSystemFile({ locked: { excludedFields: { Companies: ['citty', 'Postal city'] } } });
  expect(tracesOf(laptop, 'xanthic')).toEqual([]);
  await expect(exclude()).rejects.toThrow('locked by your administrator');

  sandbox.fields.rename('companies', 'city', 'Town');
  await sync();
  await laptop.restart();
  await sync();
  expect(tracesOf(laptop, 'xanthic')).toEqual([]);
  expect(await laptop.api.getSetting(at)).toMatchObject({
    value: { companies: ['city', 'citty'] },
    warning: 'Companies has no field called "citty".',
  });

  await withSystemFile({});
  await laptop.api.sync({ requested: false });
  expect(tracesOf(laptop, 'xanthic')).not.toEqual([]);
});

test('a name that is excluded leaves titles, links and the outbox', async () => {
  const { laptop, sandbox, companies, connectionId, id, exclude, sync } = await withCompany();
  await sync();
  const due = '2027-02-01T10:00:00.000Z';
  await laptop.api.scheduleActivity({ connectionId, type: 'site_visit', due, links: [{ id }] });
  const { fields } = await laptop.api.getCollection(companies);
  const city = fields.find(({ name }) => name === 'city').id;
  await laptop.api.editRecord({ ...companies, id, changes: { [city]: 'Leeds' } });
  await sync();
  await exclude('name');
  expect(tracesOf(laptop, 'wexford')).toEqual([]);
  sandbox.records.edit('companies', id, { city: 'York' });
  await sync();
  expect(tracesOf(laptop, 'wexford')).toEqual([]);
  await expect(laptop.api.createRecord({ ...companies, values: {} })).rejects.toThrow(
    'A new record needs',
  );
});

test('whatever needs an excluded field says why it cannot run', async () => {
  const { laptop, companies, connectionId, id, exclude, sync } = await withCompany();
  await sync();
  const rlx = 'city = "Xanthic"';
  const { condition } = await laptop.api.parseRlx({ ...companies, text: rlx });
  const view = { ...companies, condition };
  await laptop.api.createSavedQuery({ name: 'There', content: { kind: 'view', view } });
  await laptop.api.setSetting({ key: 'mirrorFilters', connectionId, value: { companies: rlx } });
  await exclude('city');

  const why = 'City of Companies is not kept on this computer';
  expect(JSON.stringify(await laptop.api.listSavedQueries())).toContain(why);
  await expect(laptop.api.countView({ view })).rejects.toThrow(why);
  expect(JSON.stringify(await sync())).toContain(why);
  const changes = { [condition.field]: 'Leeds' };
  await expect(laptop.api.editRecord({ ...companies, id, changes })).rejects.toThrow(why);
});

test('a pack adds its fields to those chosen here, with what is calculated from them', async () => {
  const { laptop, connectionId, at, exclude, sync } = await withCompany();
  await exclude('street');
  const dir = writePackFolder(laptop.dir, 'north', {
    'settings/a.json': { workspace: { excludedFields: { companies: ['city', 'citty'] } } },
    'fields/a.json': { companies: { place: { calculate: 'city', type: 'text' } } },
  });
  const { pack } = await laptop.api.readPack({ path: dir });
  const summary = await laptop.api.setPack({ connectionId, pack });
  expect(JSON.stringify(summary)).toContain('has no field called \\"citty\\"');
  await sync();
  expect(tracesOf(laptop, 'xanthic', 'yttrium')).toEqual([]);
  expect((await laptop.api.getSetting(at)).value.companies.toSorted()).toEqual([
    'citty',
    'city',
    'street',
  ]);
  const { fields } = await laptop.api.getCollection(
    await laptop.api.resolveCollectionRef({ ref: 'crm/companies' }),
  );
  expect(fields.map(({ name }) => name)).not.toContain('place');
});

test('the candidates for a lost reply are stored without the excluded field', async () => {
  const { laptop, sandbox, companies, exclude, sync } = await withCompany();
  await exclude('city');
  await sync();
  const { fields } = await laptop.api.getCollection(companies);
  const idOf = (name: string) => fields.find((field) => field.name === name).id;
  const values = { [idOf('name')]: 'Oak', [idOf('street')]: 'High Street' };
  await laptop.api.createRecord({
    ...companies,
    values: { ...values, [idOf('owner')]: [{ id: sandbox.me.id }] },
  });
  sandbox.records.add('companies', {
    name: 'Oak',
    street: 'High Street',
    owner: sandbox.me.id,
    city: 'Zircon',
  });
  await sync();
  const [{ candidates }] = await laptop.api.listOutbox();
  expect(candidates).toHaveLength(1);
  expect(tracesOf(laptop, 'zircon')).toEqual([]);
});

test("logging neither shows nor clears a linked record's excluded field", async () => {
  const story = await visitStory();
  const { laptop, sandbox, company } = story;
  const { connectionId } = company;
  const begun = await story.draft({ account_health: 5 });
  const value = { companies: ['account_health'] };
  await laptop.api.setSetting({ key: 'excludedFields', connectionId, value });
  const health = () => sandbox.records.list('companies')[0].values.account_health;
  const { collections } = await laptop.api.getLogging({ connectionId });
  const names = collections.flatMap(({ fields }) => fields.map(({ name }) => name));
  expect(names).not.toContain('account_health');

  await story.log();
  await story.sync();
  expect([sandbox.logged.list().length, health()]).toEqual([1, 3]);

  const seen = { [Object.keys(begun.entered).find((slot) => slot.includes('/'))]: 3 };
  await laptop.api.logActivity({ ...begun, seen, note: 'Begun before' });
  await story.sync();
  expect([sandbox.logged.list().length, health()]).toEqual([2, 5]);
});

test('a mirror that missed the change follows the journal at the next start', async () => {
  const { laptop, exclude, sync } = await withCompany();
  await sync();
  const [mirror, before] = ['mirror.db', 'before'].map((name) => join(laptop.dir, name));
  await laptop.restart(() => copyFileSync(mirror, before));
  await exclude('city');
  await laptop.restart(() => renameSync(before, mirror));
  expect(tracesOf(laptop, 'xanthic')).toEqual([]);
});

test('activities cannot be mapped onto an excluded field', async () => {
  const { laptop, server, connectionId } = await connected(ADAPTERS.teambridge);
  const { settings } = server.connection;
  const { tokenUrl, user, requestsPerMinute } = settings;
  await laptop.api.updateConnection({
    connectionId,
    settings: { tokenUrl, user, requestsPerMinute },
  });
  const value = { [server.activity.collection]: ['Notes'] };
  await laptop.api.setSetting({ key: 'excludedFields', connectionId, value });
  await expect(laptop.api.updateConnection({ connectionId, settings })).rejects.toThrow(
    'need Notes of Site Visits, which is not kept on this computer',
  );
});

test('the kept files of an excluded file field are removed', async () => {
  const { laptop, companies, id, exclude, sync } = await withCompany();
  await sync();
  const [record, path] = [{ ...companies, id }, join(laptop.dir, 'zircon.txt')];
  writeFileSync(path, 'A passport');
  const { support } = await laptop.api.getDocuments(record);
  const place = support.filing.places[0].id;
  await laptop.api.attachFile({ ...record, path, place });
  await sync();
  const [{ id: documentId }] = (await laptop.api.getDocuments(record)).documents;
  await laptop.api.keepDocument({ ...record, documentId });
  await exclude(place);
  const after = await laptop.api.getDocuments(record);
  expect(after.documents).toEqual([]);
  expect(after.support.filing.places.map((each) => each.id)).not.toContain(place);
});

test('a name that is excluded leaves drafts, and the plan that a logged activity fulfilled', async () => {
  const story = await visitStory();
  const { laptop, company } = story;
  const { connectionId, collectionId, id: recordId } = company;
  await story.log({}, story.completes);
  await story.sync();
  const links = [{ id: recordId, collection: collectionId, label: 'Pine Mill' }];
  const own = { connectionId, collectionId, recordId, title: 'Pine Mill' };
  const unlinked = { connectionId, collectionId: null, recordId: null, title: '', seen: {} };
  const edit = { entryId: null, isNew: false, initial: {}, leftOut: [] };
  for (const draft of [
    await story.draft({}, { links }),
    { ...own, id: 'a', form: 'comment', note: 'Rang' },
    { ...own, ...edit, id: 'b', form: 'record', entered: await story.byId(company, { seats: 2 }) },
    {
      ...unlinked,
      id: 'c',
      form: 'schedule',
      links,
      quick: null,
      initial: null,
      entered: { links },
    },
  ])
    await laptop.api.saveDraft(draft);
  const value = { companies: ['name'] };
  await laptop.api.setSetting({ key: 'excludedFields', connectionId, value });
  expect(tracesOf(laptop, 'pine mill')).toEqual([]);
  expect(await laptop.api.listDrafts()).toHaveLength(4);
});

test('a draft that was typed before its fields were excluded can still be saved', async () => {
  const { laptop, sandbox, companies, exclude, sync } = await withCompany();
  await sync();
  const { api } = laptop;
  const { fields } = await api.getCollection(companies);
  const idOf = (name: string) => fields.find((field) => field.name === name).id;
  await exclude('name', 'city');

  const values = { [idOf('name')]: 'Oak', [idOf('owner')]: [{ id: sandbox.me.id }] };
  const { entryId } = await api.createRecord({ ...companies, values, draftId: 'new' });
  const edit = { id: entryId, changes: { [idOf('city')]: 'Leeds' } };
  await expect(api.editEntry(edit)).rejects.toThrow('not kept on this computer');
  await api.editEntry({ ...edit, draftId: 'edit' });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(sandbox.records.list('companies').map((each) => each.values)).toMatchObject([
    { city: 'Xanthic' },
    { name: 'Oak', city: 'Leeds' },
  ]);
});

test.each([
  [{}, ['SSN']],
  [{ excludedFields: {} }, []],
])('connecting in the app with a pack that sets %j leaves out %j', async (workspace, expected) => {
  const clock = skippingClock();
  const options = { largeAccount: true, size: 0, users: 3, now: clock.now };
  const sandbox = await startTeambridgeSandbox(options);
  onTestFinished(() => sandbox.stop());
  const { api } = openLaptop(clock);
  const pack = { ...shippedPack('teambridge-base'), workspace };
  const { url, secrets, settings } = sandbox;
  const joining = { pack, name: 'staff', url, secrets, settings, leavesOutSensitive: true };
  const { id: connectionId } = await api.connectWithPack(joining);
  const { fields } = await api.listFieldChoices({ connectionId });
  const out = fields.filter(({ label, isExcluded }) => isExcluded && label === 'SSN');
  expect(out.map(({ label }) => label)).toEqual(expected);
});

test('keeping mine on an excluded field replaces no later edit unasked', async () => {
  const { laptop, sandbox, companies, id, exclude, sync } = await withCompany();
  await sync();
  const { fields } = await laptop.api.getCollection(companies);
  const city = fields.find(({ name }) => name === 'city').id;
  const { entryId } = await laptop.api.editRecord({ ...companies, id, changes: { [city]: 'Ely' } });
  await exclude('city');
  const cityThere = () => sandbox.records.list('companies')[0].values.city;
  for (const theirs of ['Zircon', 'Quartz']) {
    sandbox.records.edit('companies', id, { city: theirs });
    await sync();
    expect(cityThere()).toBe(theirs);
    await laptop.api.resolveConflict({ id: entryId, choices: { [city]: 'mine' } });
    expect(tracesOf(laptop, theirs.toLowerCase())).toEqual([]);
  }
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(cityThere()).toBe('Ely');
});

test('a pack promises to leave out sensitive fields only where no lock prevents it', async () => {
  const { laptop, withSystemFile } = await withCompany();
  const path = writePackFolder(laptop.dir, 'north', {});
  expect((await laptop.api.readPack({ path })).leavesOutSensitive).toBe(true);
  await withSystemFile({ locked: { excludedFields: {} } });
  expect((await laptop.api.readPack({ path })).leavesOutSensitive).toBe(false);
});
