import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { MINUTE } from '../../domain/clock.ts';
import { dayOf } from '../../domain/time.ts';
import { startTeambridgeSandbox } from '../../sandbox/teambridge/index.ts';
import { collectionId, fieldId } from '../../sandbox/teambridge/model.ts';
import { savedSchema } from '../../store/journal/connections.ts';
import { openStore, storeSchema } from '../../store/store.ts';
import { skippingClock } from '../clocks.ts';
import { copyOf, openLaptop } from '../laptop.ts';

/** A laptop on the large account, which has no records but the connected user. */
async function largeAccount(mirrored: string[]) {
  const clock = skippingClock();
  const sandbox = await startTeambridgeSandbox({ largeAccount: true, size: 0, now: clock.now });
  onTestFinished(() => sandbox.stop());
  const laptop = openLaptop(clock);
  const { api } = laptop;
  const { url, secrets, settings } = sandbox;
  const kept = ['Site Visits', ...mirrored];
  const excluded = sandbox.tables.filter(({ key }) => !kept.includes(key)).map(({ id }) => id);
  const { id: connectionId } = await api.addConnection({
    platform: 'teambridge',
    name: 'tb',
    url,
    secrets,
    settings,
    excluded,
  });
  const at = (name: string, id: string) => ({ connectionId, collectionId: collectionId(name), id });
  const sync = (requested = true) => {
    clock.time += MINUTE;
    return api.sync({ requested });
  };
  return { sandbox, laptop, api, clock, connectionId, at, sync, me: at('Users', sandbox.me.id) };
}

test('connecting and the first sync list the users once between them', async () => {
  const { sandbox, api, connectionId, sync, me } = await largeAccount(['Users']);
  sandbox.records.edit('Users', me.id, { 'First Name': 'Mia' });
  expect(await sync(false)).toMatchObject({ upToDate: true });
  const listings = sandbox.requests.filter(
    ({ path, query }) =>
      path.endsWith(`${me.collectionId}/records`) && !query[`${fieldId('Users', 'Email')}_is`],
  );
  expect(listings).toHaveLength(1);
  expect((await api.getTeam({ connectionId })).people).toMatchObject([{ name: 'Mia Holt' }]);
  expect(await api.getRecord(me)).toMatchObject({ title: 'Mia Holt' });
});

test('archived shifts and activities leave the agenda, and stay on the timeline', async () => {
  const { sandbox, api, clock, sync, at, me } = await largeAccount([
    'Users',
    'Shifts',
    'Locations',
  ]);
  const place = sandbox.records.add('Locations', { 'Location Name': 'Oak House' }).id;
  const when = new Date(clock.now() + 30 * MINUTE).toISOString();
  const add = (Archived: boolean) => [
    sandbox.records.add('Shifts', { 'Start Time': when, Assignee: [me.id], Archived }).id,
    sandbox.records.add('Site Visits', {
      Subject: 'Call',
      Due: when,
      Assignee: [me.id],
      Location: [place],
      Archived,
    }).id,
  ];
  const [live, archived] = [add(false), add(true)];
  await sync();
  const agenda = JSON.stringify(
    await api.getCalendar({ from: dayOf(when, clock.zone()), days: 1, perDay: 9 }),
  );
  expect([...live, ...archived].filter((id) => agenda.includes(id))).toEqual(live);
  expect(JSON.stringify(await api.getTimeline(me))).toContain(archived[0]);
  expect((await api.getTimeline(at('Locations', place))).past).toMatchObject([
    { id: archived[1], archived: true },
  ]);
});

test('shifts are listed by date, and no sensitive field is a column unasked', async () => {
  const { api } = await largeAccount(['Users', 'Shifts']);
  const sources = await api.listSources();
  const source = (name: string) => sources.find((each) => each.collectionId === collectionId(name));
  expect(source('Shifts').defaultSort).toEqual([
    { field: fieldId('Shifts', 'Start Time'), descending: true },
  ]);
  expect(source('Users').defaultColumns).toContain(fieldId('Users', 'Phone'));
  expect(source('Users').defaultColumns).not.toContain(fieldId('Users', 'SSN'));
});

test('an activity that is due on a day is sent as that day', async () => {
  const { sandbox, api, connectionId, sync } = await largeAccount([]);
  await sync();
  const saved = await api.scheduleActivity({
    connectionId,
    type: 'Call',
    due: '2027-09-10',
    links: [],
  });
  expect(saved.warnings).toEqual([]);
  await sync();
  expect(sandbox.records.list('Site Visits')).toMatchObject([{ values: { Due: '2027-09-10' } }]);
});

test("a person's documents are listed on them, with an upload among them once", async () => {
  const { sandbox, laptop, api, sync, me } = await largeAccount(['Users', 'Documents']);
  const card = sandbox.records.add('Documents', { Owner: [me.id], 'Document Type': ['CPR card'] });
  sandbox.records.add('Documents', { 'Document Type': ['TB test'] });
  await sync();
  const listed = async () => (await api.getDocuments(me)).documents;
  expect(await listed()).toMatchObject([{ id: card.id, name: 'CPR card', where: 'record' }]);
  expect(await api.getRelated(me)).toEqual([]);

  const path = join(laptop.dir, 'Küche 1.txt');
  writeFileSync(path, 'valid');
  await api.attachFile({ ...me, path });
  await sync();
  expect(sandbox.files.list()).toMatchObject([{ name: 'Küche 1.txt', details: { userId: me.id } }]);
  expect((await listed()).map(({ name }) => name)).toEqual(['CPR card', 'Küche 1.txt']);

  sandbox.records.delete('Documents', (await listed())[1].id);
  await sync();
  expect(await listed()).toMatchObject([{ id: card.id }]);
});

test('a file that a copy of the profile sent is asked about, though a pull brought it first', async () => {
  const { sandbox, laptop, api, sync, me } = await largeAccount(['Users', 'Documents']);
  await sync();
  const path = join(laptop.dir, 'Card.txt');
  writeFileSync(path, 'valid');
  await api.attachFile({ ...me, path });
  await sync();
  // The one that is there already raises no question.
  const { entryId: id } = await api.attachFile({ ...me, path });
  const copy = await copyOf(laptop);
  expect(await laptop.api.sync()).toMatchObject({ upToDate: true });
  await copy.discardEntry({ id });
  await copy.sync();
  await copy.restoreEntry({ id });
  await copy.sync();
  expect(await copy.listOutbox()).toMatchObject([{ needsUser: true }]);
  expect(sandbox.files.list()).toHaveLength(2);
});

test('titles stored by 0.1.0 are replaced at the next sync, though nobody asked for it', async () => {
  const { sandbox, laptop, api, connectionId, at, sync } = await largeAccount(['Locations']);
  const { id } = sandbox.records.add('Locations', {
    'Location Name': 'Oak House',
    Email: 'pay@oak.example',
  });
  await sync();
  const store = openStore(laptop.dir, { key: laptop.databaseKey });
  const schema = savedSchema(store.journal, connectionId);
  const collections = schema.collections.map((each) => ({
    ...each,
    wire: undefined,
    ...(each.id === collectionId('Locations') && {
      titleFields: [[fieldId('Locations', 'Email')]],
    }),
  }));
  storeSchema(store, connectionId, { ...schema, collections });
  store.close();
  await api.editRecord({
    ...at('Locations', id),
    changes: { [fieldId('Locations', 'Address')]: '1 Elm' },
  });
  expect(await api.getRecord(at('Locations', id))).toMatchObject({ title: 'pay@oak.example' });
  await sync(false);
  expect(await api.getRecord(at('Locations', id))).toMatchObject({ title: 'Oak House' });
});
