// Where two features meet on the same unsent work.
import { cpSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { savedSchema, saveSchema } from '../../../store/journal/connections.ts';
import { openEntries } from '../../../store/journal/outbox.ts';
import { restoreJournal } from '../../../store/recovery/restore-journal.ts';
import { openStore } from '../../../store/store.ts';
import { enqueue } from '../../../sync/outbox/enqueue.ts';
import { enqueueLoggedActivity } from '../../../sync/outbox/logged-activities.ts';
import { visitStory } from '../../../testing/visit-story.ts';
import { ADD, PATCH, pushStory, refusal } from '../../../testing/push-story.ts';
import { scratchFolder } from '../../../testing/folders.ts';

const UPLOAD = { path: '/storage' };
type Story = Awaited<ReturnType<typeof pushStory>>;

function attach({ laptop, company }: Story, record = company) {
  const path = join(scratchFolder(), 'photo.jpg');
  writeFileSync(path, 'a photo');
  const { connectionId, collectionId, id } = record;
  return laptop.api.attachFile({ connectionId, collectionId, id, path });
}

function storeOf({ laptop }: Story) {
  const store = openStore(laptop.dir, { key: laptop.databaseKey });
  onTestFinished(() => store.close());
  return store;
}

test('fixing a refused edit does not lose the reply to an upload on its record', async () => {
  const story = await pushStory();
  const { laptop, sandbox, company } = story;
  const { entryId } = await story.edit(company, { city: 'Elko' });
  story.loseRequest(PATCH, refusal('No such city'));
  await attach(story);
  sandbox.intercept({ ...UPLOAD, times: 1 }, async (_request, proceed) => {
    const changes = await story.byId(company, { city: 'Ely' });
    await laptop.api.editEntry({ id: entryId, changes });
    return proceed();
  });
  await story.sync();
  await story.sync();
  expect(await story.outbox()).toEqual([]);
  expect((await laptop.api.getDocuments(company)).documents).toMatchObject([{ where: 'remote' }]);
  expect(story.remote()).toMatchObject({ city: 'Ely' });
});

test('discarding an upload that hangs ends it, and other work goes', async () => {
  const story = await pushStory();
  const { laptop, sandbox } = story;
  const { entryId } = await attach(story);
  const hanging = new Promise<void>((resolve) =>
    sandbox.intercept(UPLOAD, () => (resolve(), new Promise<never>(() => undefined))),
  );
  const syncing = story.sync();
  await hanging;
  await story.schedule('Behind the upload');
  await laptop.api.discardEntry({ id: entryId });
  await syncing;
  expect(await story.sync()).toMatchObject({ upToDate: true });
  expect(story.notes()).toEqual(['Behind the upload']);

  await laptop.api.restoreEntry({ id: entryId });
  expect(await story.outbox()).toMatchObject([{ state: 'unknown', needsUser: true }]);
});

test('undoing the discards of a new record and its file leaves nothing flagged', async () => {
  const story = await pushStory();
  const { api } = story.laptop;
  const mill = await story.create('companies', { name: 'New Mill' });
  const photo = await attach(story, mill.record);
  for (const { entryId } of [mill, photo]) await api.discardEntry({ id: entryId });
  for (const { entryId } of [mill, photo]) await api.restoreEntry({ id: entryId });
  expect(await story.sync()).toMatchObject({ upToDate: true });
  expect(story.sandbox.files.list()).toHaveLength(1);
});

test('a create that may have arrived stays in doubt when a new mirror lacks its collection', async () => {
  const story = await pushStory();
  const { laptop, company } = story;
  await story.create('companies', { name: 'New Mill' });
  await story.crashAfter(ADD);
  await laptop.restart(() => {
    const store = storeOf(story);
    const schema = savedSchema(store.journal, company.connectionId);
    const collections = schema.collections.filter(({ id }) => id !== company.collectionId);
    saveSchema(store.journal, company.connectionId, { ...schema, collections });
    store.close();
    rmSync(join(laptop.dir, 'mirror.db'));
  });
  await story.sync();
  expect(await story.outbox()).toMatchObject([{ state: 'unknown', candidates: [] }]);
});

test('a report takes the id that its record was given while it was being saved', async () => {
  const story = await visitStory();
  const { connectionId, collectionId } = await story.draft();
  const { record } = await story.create('companies', { name: 'New Mill' });
  await story.sync();
  const store = storeOf(story);
  const collection = store.catalog().find(connectionId, collectionId);
  const [link] = collection.event.links;
  const values = { [link]: [{ id: record.id }] };
  const entry = enqueueLoggedActivity(store, collection, { id: 'report', values }, 0);
  expect(entry.changes[link]).toEqual([{ id: (await story.laptop.api.getRecord(record)).id }]);
});

test('the export of unsent work holds unfinished reports', async () => {
  const story = await visitStory();
  const draft = await story.draft({ account_health: 5 });
  await story.laptop.api.saveDraft(draft);
  const { unfinishedReports } = JSON.parse(await story.laptop.api.exportUnsent());
  expect(unfinishedReports).toMatchObject([
    { connection: 'crm', type: 'Site Visit', note: 'Met the buyer', links: ['Pine Mill'] },
  ]);
  expect(unfinishedReports[0].fields.map(({ mine }) => mine).sort()).toEqual(['5', 'No Change']);
  expect(unfinishedReports[0].fields.map(({ field }) => field)).toContain('Outcome');
  expect(unfinishedReports[0].stored).toMatchObject(draft);
});

test('a mirror that refuses writes does not make a save look failed', async () => {
  const story = await pushStory();
  const { company } = story;
  const store = storeOf(story);
  store.mirror.pragma('query_only = ON');
  const collection = store.catalog().find(company.connectionId, company.collectionId);
  const changes = await story.byId(company, { name: 'New Mill' });
  const entry = enqueue(store, { op: 'create', collection, record: null, changes }, 0);
  expect(openEntries(store.journal)).toEqual([entry]);
});

test('removing a connection removes its files even if the keychain is locked', async () => {
  const story = await pushStory();
  const { laptop, company } = story;
  const { connectionId } = company;
  await attach(story);
  laptop.vault.fault = 'keychain-locked';
  await expect(laptop.api.removeConnection({ connectionId, discardUnsent: true })).rejects.toThrow(
    /was removed, but its credentials are still stored/,
  );
  expect(existsSync(join(laptop.dir, 'files', connectionId))).toBe(false);
});

test('work saved just before a crash reaches the backup after the next start', async () => {
  const story = await pushStory();
  const { laptop } = story;
  await laptop.restart();
  await story.schedule('Just in time');
  const copy = scratchFolder();
  cpSync(laptop.dir, copy, { recursive: true });
  const options = { key: laptop.databaseKey };
  const restarted = openStore(copy, options);
  restarted.backUp();
  restarted.close();
  rmSync(join(copy, 'journal.db'));
  restoreJournal(copy, options);
  const restored = openStore(copy, options);
  onTestFinished(() => restored.close());
  expect(openEntries(restored.journal)).toHaveLength(1);
});
