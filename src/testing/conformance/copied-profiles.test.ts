import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { NO_FIELD } from '../../domain/activities/activity-mapping.ts';
import { scratchFolder } from '../folders.ts';
import { copyOf } from '../laptop.ts';
import { ADAPTERS } from '../simulation/platforms.ts';
import { visitStory } from '../visit-story.ts';
import { PLATFORMS, withCustomer } from './connected.ts';

const MARKED = PLATFORMS.filter(([id]) => id !== 'kizen');

describe.each(MARKED)('%s with a marker', (_id, adapter) => {
  test.each([2, 6])('%i identical activities arrive once each from two copies', async (count) => {
    const { laptop, customer, schedule, sync, onServer } = await withCustomer(adapter);
    for (let n = 0; n < count; n++) await schedule('Same', customer);
    const copy = await copyOf(laptop);
    await sync();
    expect(await copy.sync()).toMatchObject({ upToDate: true });
    expect(onServer('activity', 'Same')).toHaveLength(count);
  });

  test('activities that were moved, and pulled before the copy could send, are known', async () => {
    const { laptop, server, customer, schedule, sync, onServer } = await withCustomer(adapter);
    const ids = [];
    for (let n = 0; n < 5; n++) ids.push((await schedule('Same', customer)).entryId);
    const copy = await copyOf(laptop);
    await sync();
    const moved = { [server.activity.fields[0]]: '2027-03-01T10:00:00.000Z' };
    for (const { id } of onServer('activity', 'Same')) server.activity.edit(id, moved);
    for (const id of ids) await copy.discardEntry({ id });
    await copy.sync();
    for (const id of ids) await copy.restoreEntry({ id });
    expect(await copy.sync()).toMatchObject({ upToDate: true });
    expect(onServer('activity', 'Same')).toHaveLength(5);
  });

  test("a copy's edit of its unsent activity reaches the one that the other sent", async () => {
    const { laptop, server, customer, schedule, sync } = await withCustomer(adapter);
    const { record } = await schedule('First', customer);
    const copy = await copyOf(laptop);
    await copy.updateActivity({ ...record, note: 'Second' });
    await sync();
    expect(await copy.sync()).toMatchObject({ upToDate: true });
    expect(server.activity.list().map(({ cells }) => cells[server.activity.label])).toEqual([
      'Second',
    ]);
  });
});

describe.each(PLATFORMS)('%s with no marker', (id, adapter) => {
  const options = id === 'kizen' ? {} : { settings: { activityMarker: NO_FIELD } };

  test('the second copy asks about each twin, and does as it is told', async () => {
    const { laptop, customer, schedule, sync, onServer } = await withCustomer(adapter, options);
    for (const note of ['Same', 'Same', 'Other']) await schedule(note, customer);
    const copy = await copyOf(laptop);
    expect(await sync()).toMatchObject({ upToDate: true });
    expect(await copy.sync()).toMatchObject({ failed: 3 });
    expect([onServer('activity', 'Same').length, onServer('activity', 'Other').length]).toEqual([
      2, 1,
    ]);

    const [first, second, other] = await copy.listOutbox();
    await copy.confirmArrived({ id: first.id, candidateId: first.candidates[0].id });
    await copy.confirmArrived({ id: second.id, candidateId: second.candidates[1].id });
    await copy.retryEntry(other);
    expect(await copy.sync()).toMatchObject({ upToDate: true });
    expect([onServer('activity', 'Same').length, onServer('activity', 'Other').length]).toEqual([
      2, 2,
    ]);
  });

  test('a record that the other copy edited before sending is asked about by its name', async () => {
    const { laptop, server, addressOf, idOf, edit, sync, onServer } = await withCustomer(adapter);
    const { label, fields } = server.record;
    const named = Object.entries({ ...server.required, [label]: 'Oak  Farm', [fields[0]]: 'Bend' });
    const values = Object.fromEntries(
      await Promise.all(named.map(async ([name, value]) => [await idOf('record', name), value])),
    );
    const { record } = await laptop.api.createRecord({ ...(await addressOf('record')), values });
    const copy = await copyOf(laptop);
    await edit(record.id, { [label]: 'Oak Farm', [fields[0]]: 'Salem' });
    await sync();
    await copy.sync();
    const [{ id: sent }, ...doubles] = onServer('record', 'Oak Farm');
    expect(doubles).toEqual([]);
    expect(await copy.listOutbox()).toMatchObject([{ candidates: [{ id: sent }] }]);
  });

  test('a twin that the user could see when scheduling raises no question', async () => {
    const story = await withCustomer(adapter, options);
    const { laptop: other, connectionId } = await story.anotherLaptop();
    await story.schedule('Same', story.customer);
    await story.sync();
    await other.api.sync();
    const [{ cells }] = story.onServer('activity', 'Same');
    const [due, links] = [cells[story.server.activity.fields[0]], [{ id: story.customer }]];
    const type = story.server.activityType;
    await other.api.scheduleActivity({ connectionId, type, due, note: 'Same', links });
    expect(await other.api.sync()).toMatchObject({ upToDate: true });
    expect(story.onServer('activity', 'Same')).toHaveLength(2);
  });
});

test.each(['kizen', 'comind', 'qaction'])(
  'a file that the other copy sent to %s is asked about',
  async (id) => {
    const { laptop, customer, addressOf, sync } = await withCustomer(ADAPTERS[id]);
    const record = { ...(await addressOf('record')), id: customer };
    const path = join(scratchFolder(), 'photo.txt');
    writeFileSync(path, 'A shelf');
    const { support } = await laptop.api.getDocuments(record);
    const attach = () =>
      laptop.api.attachFile({ ...record, path, place: support.filing?.places[0].id });
    await attach();
    await attach();
    const copy = await copyOf(laptop);
    expect(await sync()).toMatchObject({ upToDate: true });
    await copy.sync();
    const asking = { needsUser: true, error: expect.stringContaining('file of this name') };
    expect(await copy.listOutbox()).toMatchObject([asking, asking]);
    expect((await laptop.api.getDocuments(record)).documents).toHaveLength(2);
  },
);

test.each([/\/storage$/, /^\/records\/[^/]+\/[^/]+$/])(
  'a file whose first try failed at %s is asked about once the other copy has sent it',
  async (route) => {
    const { laptop, server, customer, addressOf, sync } = await withCustomer(ADAPTERS.kizen);
    const path = join(scratchFolder(), 'photo.txt');
    writeFileSync(path, 'A shelf');
    await laptop.api.attachFile({ ...(await addressOf('record')), id: customer, path });
    const copy = await copyOf(laptop);
    const slowDown = () => Response.json({ detail: 'Too many requests.' }, { status: 429 });
    const recover = server.intercept({ path: route, when: server.isWrite }, slowDown);
    await sync();
    recover();
    await copy.sync();
    await sync();
    expect(server.files.list()).toHaveLength(1);
    expect(await laptop.api.listOutbox()).toMatchObject([{ needsUser: true }]);
  },
);

test('a comment that the other copy sent is asked about', async () => {
  const { laptop, customer, addressOf, sync } = await withCustomer(ADAPTERS.comind);
  const record = { ...(await addressOf('record')), id: customer };
  await laptop.api.addComment({ ...record, text: 'No answer' });
  await laptop.api.addComment({ ...record, text: 'No answer' });
  const copy = await copyOf(laptop);
  expect(await sync()).toMatchObject({ upToDate: true });
  await copy.sync();
  const [asking] = await copy.listOutbox();
  expect(asking.candidates).toHaveLength(2);
});

test('a logged activity that the other copy sent is asked about', async () => {
  const { laptop, sandbox, log, completes, sync } = await visitStory();
  await log({}, completes);
  const copy = await copyOf(laptop);
  await sync();
  await copy.sync();
  const [{ id }] = sandbox.logged.list();
  expect(await copy.listOutbox()).toMatchObject([{ candidates: [{ id }] }]);
  expect(sandbox.logged.list()).toHaveLength(1);
});

test("a search that fails once does not let the other copy's logged activity go again", async () => {
  const { laptop, sandbox, log, sync } = await visitStory();
  await log();
  const copy = await copyOf(laptop);
  await sync();
  const isSearch = ({ path }) => path.endsWith('/responses');
  sandbox.intercept({ when: isSearch, times: 1 }, () => new Response('', { status: 500 }));
  await copy.sync();
  expect(await copy.listOutbox()).toMatchObject([{ state: 'pending' }]);
  await copy.sync();
  expect(await copy.listOutbox()).toMatchObject([{ needsUser: true }]);
  expect(sandbox.logged.list()).toHaveLength(1);
});
