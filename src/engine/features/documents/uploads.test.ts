import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { MINUTE, SECOND } from '../../../domain/clock.ts';
import { openEngine } from '../../profile/engine.ts';
import { manualClock } from '../../../testing/clocks.ts';
import { scratchFolder } from '../../../testing/folders.ts';
import { kizenLaptop } from '../../../testing/laptop.ts';
import { pushStory } from '../../../testing/push-story.ts';

const UPLOAD = { path: '/storage' };
const PATIENT = { timeout: 20_000, interval: 5 };
type Story = Pick<Awaited<ReturnType<typeof pushStory>>, 'laptop' | 'sandbox' | 'company'>;

function attach({ laptop, company }: Story, name = 'film.mov') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, 'a long film');
  return laptop.api.attachFile({ ...company, path });
}

/** The next upload stays on its way until `finish` is called. */
function slowUpload({ sandbox }: Story) {
  const [begun, finished] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];
  sandbox.intercept({ ...UPLOAD, times: 1 }, async (_request, proceed) => {
    begun.resolve();
    await finished.promise;
    return proceed();
  });
  return { begun: begun.promise, finish: finished.resolve };
}

async function scheduled() {
  const clock = manualClock();
  const { laptop, sandbox, connectionId } = await kizenLaptop({}, clock);
  const { id } = sandbox.records.add('companies', { name: 'Pine Mill' });
  await laptop.api.sync();
  const company = await laptop.at(`crm/companies/${id}`);
  const isIdle = async () => (await laptop.api.getStatus()).connections[0].progress === null;
  const idle = () => expect.poll(isIdle, PATIENT).toBe(true);
  return { laptop, sandbox, connectionId, company, clock, idle };
}

test('pulls and small writes go on by themselves while a file is on its way', async () => {
  const story = await scheduled();
  const { laptop, sandbox, connectionId, company, clock, idle } = story;
  const { begun, finish } = slowUpload(story);
  laptop.engine.startScheduler();
  await attach(story);
  await attach(story, 'sequel.mov');
  await begun;

  const due = '2027-02-01T09:00';
  await laptop.api.scheduleActivity({ connectionId, type: 'team_meeting', due, links: [] });
  await expect.poll(() => sandbox.scheduled.list(), PATIENT).toHaveLength(1);
  await idle();
  sandbox.records.edit('companies', company.id, { name: 'Oak Mill' });
  await clock.advance(5 * MINUTE);
  await idle();
  expect((await laptop.api.getRecord(company)).title).toBe('Oak Mill');
  expect(await laptop.api.listOutbox()).toMatchObject([{ state: 'sending' }, { state: 'pending' }]);

  finish();
  await expect.poll(() => laptop.api.listOutbox(), PATIENT).toEqual([]);
  expect(sandbox.files.list().map(({ name }) => name)).toEqual(['film.mov', 'sequel.mov']);
});

test('an upload that is told to wait is tried again unasked, and no sooner', async () => {
  const story = await scheduled();
  const { laptop, sandbox, clock, idle } = story;
  const headers = { 'Retry-After': '120' };
  sandbox.intercept({ path: '/s3/presigned-post', times: 1 }, () =>
    Response.json({}, { status: 429, headers }),
  );
  await attach(story);
  expect((await laptop.api.sync()).summary).toMatch(/^Asked to slow down/);
  const before = sandbox.requests.length;
  laptop.engine.startScheduler();
  await clock.advance(110 * SECOND);
  await idle();
  expect(sandbox.requests).toHaveLength(before);
  await clock.advance(15 * SECOND);
  await expect.poll(() => laptop.api.listOutbox(), PATIENT).toEqual([]);
});

test('a second Satchel syncs during an upload, and leaves that file alone', async () => {
  const story = await pushStory();
  const { laptop, sandbox, company } = story;
  const { begun, finish } = slowUpload(story);
  const { entryId: id } = await attach(story);
  const syncing = story.sync();
  await begun;
  await story.sync();

  const other = openEngine(laptop);
  onTestFinished(() => other.close());
  await story.edit(company, { city: 'Napa' });
  expect(await other.api.sync()).toMatchObject({ waiting: 1, failed: 0 });
  expect(story.remote()?.city).toBe('Napa');
  await expect(other.api.discardEntry({ id })).rejects.toThrow('being sent');

  finish();
  expect(await syncing).toMatchObject({ upToDate: true });
  expect(sandbox.files.list()).toHaveLength(1);
});

test('an upload cut off by a crash is asked about, and the next file goes', async () => {
  const story = await pushStory();
  const { entryId: id } = await attach(story);
  await attach(story, 'sequel.mov');
  // The engine that stands for the crashed one runs on, and must not send the next file.
  const end = story.sandbox.intercept(
    { when: ({ query }) => query.filename === 'sequel.mov' },
    () => 'drop',
  );
  await story.crashAfter(UPLOAD);
  end();
  expect(await story.outbox()).toMatchObject([{ state: 'sending' }, { state: 'pending' }]);
  await story.sync();
  expect(await story.outbox()).toMatchObject([{ id, state: 'unknown', needsUser: true }]);
});

test('working offline ends an upload', async () => {
  const story = await pushStory();
  const { begun } = slowUpload(story);
  await attach(story);
  const syncing = story.sync();
  await begun;
  await story.laptop.api.updateSettings({ workOffline: true });
  expect(await story.outbox()).toMatchObject([{ state: 'unknown', needsUser: true }]);
  await syncing;
});
