import { describe, expect, test } from 'vitest';
import { platformById } from '../../connectors/registry.ts';
import { NO_FIELD } from '../../domain/activities/activity-mapping.ts';
import { DAY } from '../../domain/clock.ts';
import type { Interceptor } from '../../sandbox/kit/intercept.ts';
import { DUE, PLATFORMS, withCustomer } from './connected.ts';

const NOTE = 'Bring samples';
const loseReply: Interceptor = (_request, proceed) => proceed().then(() => 'drop');
const loseRequest: Interceptor = () => 'drop';
const LOSSES = [
  ['reply', loseReply],
  ['request', loseRequest],
] as const;

describe.each(PLATFORMS)('%s', (_id, adapter) => {
  test("an activity arrives once, and shows on a colleague's timeline", async () => {
    const story = await withCustomer(adapter);
    await story.schedule(NOTE, story.customer);
    expect(await story.sync()).toMatchObject({ upToDate: true });
    const { laptop } = await story.anotherLaptop();
    await laptop.api.sync();
    const record = await laptop.at(`it/${story.server.record.collection}/${story.customer}`);
    const { upcoming } = await laptop.api.getTimeline(record);
    expect(upcoming).toMatchObject([{ note: NOTE, at: DUE, pending: null }]);
  });

  test('tokens that expire, early or on time, are renewed unnoticed', async () => {
    const { server, clock, schedule, customer, sync, onServer, onNextWrite } =
      await withCustomer(adapter);
    const expiries = {
      'between syncs': () => server.expireTokens?.(),
      'as the write leaves': () => onNextWrite(() => server.expireTokens?.()),
      'with age': () => (clock.time += 3 * DAY),
    };
    for (const [note, expire] of Object.entries(expiries)) {
      await schedule(note, customer);
      expire();
      expect(await sync(), note).toMatchObject({ upToDate: true });
      expect(onServer('activity', note), note).toHaveLength(1);
    }
  });

  test('refused credentials keep work waiting until they are accepted again', async () => {
    const { server, schedule, customer, sync, onServer, outbox } = await withCustomer(adapter);
    await schedule(NOTE, customer);
    const accept = server.intercept({}, () => Response.json({}, { status: 401 }));
    expect((await sync()).connections[0].problem?.code).toBe('unauthorized');
    expect(await outbox()).toMatchObject([{ state: 'pending' }]);
    accept();
    expect(await sync()).toMatchObject({ upToDate: true });
    expect(onServer('activity', NOTE)).toHaveLength(1);
  });

  test.each(LOSSES)('a create whose %s is lost ends up there once, linked', async (_what, lose) => {
    const story = await withCustomer(adapter);
    story.add('activity', 'Another at the same time');
    const { record } = await story.schedule(NOTE, story.customer);
    story.onNextWrite(lose);
    await story.sync();
    await story.laptop.restart();
    expect(await story.sync()).toMatchObject({ upToDate: true });
    const { id } = await story.laptop.api.getRecord(record);
    expect(story.onServer('activity', NOTE)).toMatchObject([{ id }]);
  });

  test('a rejection keeps the draft and the reason, and a retry sends it', async () => {
    const { server, laptop, schedule, customer, sync, onServer, onNextWrite, outbox } =
      await withCustomer(adapter);
    const { entryId } = await schedule(NOTE, customer);
    const detail = 'Not on a holiday';
    onNextWrite(() => server.refusal?.(detail) ?? Response.json({ detail }, { status: 400 }));
    await sync();
    await sync();
    expect(await outbox()).toMatchObject([
      { state: 'rejected', error: expect.stringContaining(detail), event: { note: NOTE } },
    ]);
    expect(onServer('activity', NOTE)).toEqual([]);
    await laptop.api.retryEntry({ id: entryId ?? '' });
    expect(await sync()).toMatchObject({ upToDate: true });
    expect(onServer('activity', NOTE)).toHaveLength(1);
  });

  test('edits of different fields merge', async () => {
    const { server, customer, edit, sync, remote } = await withCustomer(adapter);
    const { label, fields } = server.record;
    await edit(customer, { [fields[0]]: 'mine' });
    server.record.edit(customer, { [label]: 'Their name' });
    expect(await sync()).toMatchObject({ upToDate: true });
    expect(remote('record')[customer]).toMatchObject({
      [fields[0]]: 'mine',
      [label]: 'Their name',
    });
  });

  test.each(['mine', 'theirs'] as const)('a conflict waits for the choice: %s', async (choice) => {
    const { server, laptop, customer, edit, sync, remote, mirrored, outbox, idOf } =
      await withCustomer(adapter);
    const [name] = server.record.fields;
    await edit(customer, { [name]: 'mine' });
    server.record.edit(customer, { [name]: 'theirs' });
    await sync();
    const [entry] = await outbox();
    expect(entry).toMatchObject({
      state: 'conflict',
      fields: [{ mine: 'mine', theirs: 'theirs' }],
    });
    expect(remote('record')[customer][name]).toBe('theirs');
    const choices = { [await idOf('record', name)]: choice };
    await laptop.api.resolveConflict({ id: entry.id, choices });
    expect(await sync()).toMatchObject({ upToDate: true });
    expect(remote('record')[customer][name]).toBe(choice);
    expect(await mirrored('record')).toEqual(remote('record'));
  });
});

describe.each(PLATFORMS.filter(([id]) => platformById(id).mapsActivities))(
  '%s with no marker',
  (_id, adapter) => {
    test.each(LOSSES)('asks the user about a create whose %s is lost', async (what, lose) => {
      const { laptop, schedule, customer, sync, onServer, onNextWrite, outbox } =
        await withCustomer(adapter, { settings: { activityMarker: NO_FIELD } });
      await schedule(NOTE, customer);
      onNextWrite(lose);
      for (let round = 0; round < 3; round++) await sync();
      const [entry] = await outbox();
      expect(entry).toMatchObject({ state: 'unknown', needsUser: true });
      expect(onServer('activity', NOTE)).toHaveLength(what === 'reply' ? 1 : 0);

      await laptop.api[what === 'reply' ? 'confirmArrived' : 'retryEntry']({ id: entry.id });
      expect(await sync()).toMatchObject({ upToDate: true });
      expect(onServer('activity', NOTE)).toHaveLength(1);
      const { upcoming } = await laptop.api.getAgenda({ whose: 'everyone' });
      expect(upcoming.filter(({ note }) => note === NOTE)).toHaveLength(1);
    });
  },
);
