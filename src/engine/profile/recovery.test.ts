import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listConnections, saveConnection } from '../../store/journal/connections.ts';
import { openStore } from '../../store/store.ts';
import { restoreBackup } from './restore.ts';
import { visitStory } from '../../testing/visit-story.ts';
import { pushStory } from '../../testing/push-story.ts';

type Story = Awaited<ReturnType<typeof pushStory>>;

/** Takes a backup, does `work`, loses the journal and restores the backup. */
async function forgetting({ laptop }: Story, work: () => Promise<unknown>) {
  const backup = join(laptop.dir, 'journal.backup.db');
  await laptop.restart();
  const older = readFileSync(backup);
  await work();
  await laptop.restart(() => {
    writeFileSync(backup, older);
    rmSync(join(laptop.dir, 'journal.db'));
    restoreBackup(laptop, laptop.host);
  });
}

test.each(['sent', 'not sent'])('a restored draft that was %s is logged once', async (fate) => {
  const story = await visitStory();
  const { laptop, sandbox, sync, outbox } = story;
  const draft = await story.draft({ account_health: 5 }, story.completes);
  await laptop.api.saveDraft(draft);
  await forgetting(story, async () => {
    if (fate === 'sent') await laptop.api.logActivity({ ...draft, note: 'Met the chef' });
    await sync();
  });

  const [restored] = await laptop.api.listDrafts();
  const { entryId: id, asksFirst, warnings } = await laptop.api.logActivity(restored);
  expect(asksFirst).toBe(true);
  await sync();
  expect(sandbox.logged.list()).toHaveLength(fate === 'sent' ? 1 : 0);
  expect(warnings).toContainEqual(expect.stringContaining('backup'));
  expect(await outbox()).toMatchObject([{ id, state: 'unknown', needsUser: true }]);
  await laptop.api[fate === 'sent' ? 'confirmArrived' : 'retryEntry']({ id });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(sandbox.logged.list()).toHaveLength(1);

  await story.log();
  expect(await sync()).toMatchObject({ upToDate: true });
});

test('a restored edit that is taken back is not dropped, since it may have been sent', async () => {
  const story = await pushStory();
  await story.edit(story.company, { city: 'Elko' });
  await forgetting(story, story.sync);
  await story.edit(story.company, { city: 'Reno' });
  expect(await story.outbox()).toHaveLength(1);
});

test('held reports from a backup stay held, and say that they may be there already', async () => {
  const story = await visitStory({ sends: false });
  const draft = await story.draft();
  await story.log();
  await story.laptop.api.saveDraft(draft);
  await forgetting(story, story.sync);
  await story.laptop.api.logActivity(draft);
  const doubted = { state: 'held', error: expect.stringContaining('backup') };
  expect(await story.outbox()).toMatchObject([doubted, doubted]);
});

test('after a restore, work on a new record that had arrived goes to that record', async () => {
  const story = await pushStory();
  const { laptop, sandbox, sync } = story;
  const { record, entryId: id } = await story.create('companies', { name: 'Oak Inn' });
  const visit = await story.schedule('Samples', { links: [record] });
  await forgetting(story, async () => {
    await laptop.api.discardEntry({ id: visit.entryId });
    await sync();
  });
  await laptop.api.confirmArrived({ id });
  await laptop.api.retryEntry({ id: visit.entryId });
  expect(await sync()).toMatchObject({ upToDate: true });
  const [, inn, ...more] = sandbox.records.list('companies');
  expect([sandbox.scheduled.list(), more]).toMatchObject([[{ links: [{ id: inn.id }] }], []]);
});

test('records that a crash left in an excluded collection go at the next start', async () => {
  const { laptop, company } = await pushStory();
  await laptop.restart(() => {
    const store = openStore(laptop.dir, { key: laptop.databaseKey });
    const [connection] = listConnections(store.journal);
    const excluded = [company.collectionId];
    saveConnection(store.journal, { ...connection, excluded, own: { settings: {}, excluded } });
    store.close();
  });
  expect((await laptop.api.listRecords(company)).total).toBe(0);
  expect(await laptop.api.search({ text: 'pine' })).toEqual([]);
});
