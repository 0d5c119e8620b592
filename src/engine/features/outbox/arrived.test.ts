// "It arrived", said of a create that Satchel had no way to look up.
import { expect, test } from 'vitest';
import { MINUTE } from '../../../domain/clock.ts';
import { ADD, pushStory } from '../../../testing/push-story.ts';

/** Oak Inn is on the platform and its reply was lost. An edit and a visit wait for it. */
async function lostInn() {
  const story = await pushStory();
  const { laptop, sandbox, clock } = story;
  sandbox.intercept({ path: /\/lookup$/ }, () => Response.json({}, { status: 403 }));
  const inn = { name: 'Oak Inn', city: 'Elko', phone: '+1 415 555 0100' };
  const { record, entryId: id } = await story.create('companies', inn);
  clock.time += MINUTE;
  story.loseReply(ADD);
  await story.sync();
  await story.edit(record, { phone: '+1 415 555 0101' });
  await story.schedule('Samples', { links: [record] });
  const remoteId = sandbox.records.list('companies')[1].id;
  return {
    ...story,
    id,
    remoteId,
    answer: (candidateId?: string) => laptop.api.confirmArrived({ id, candidateId }),
    async expectAllToFollow() {
      expect(await story.sync()).toMatchObject({ upToDate: true });
      expect(sandbox.records.get('companies', remoteId)?.values.phone).toBe('+14155550101');
      expect(sandbox.scheduled.list()).toMatchObject([{ links: [{ id: remoteId }] }]);
      expect((await laptop.api.getRecord(record)).id).toBe(remoteId);
    },
  };
}

test('what waited for it follows it to its record', async () => {
  const { sync, outbox, answer, expectAllToFollow } = await lostInn();
  await sync();
  expect((await outbox())[0].candidates).toEqual([]);
  await answer();
  await expectAllToFollow();
});

test('until its record is pulled, the question stays and the rest waits', async () => {
  const { sandbox, sync, outbox, answer, expectAllToFollow } = await lostInn();
  const mend = sandbox.intercept({ path: /\/search$/ }, () => 'drop');
  await sync();
  await expect(answer()).rejects.toThrow('Sync, then answer again');
  expect((await outbox()).map(({ state }) => state)).toEqual(['unknown', 'pending', 'pending']);
  mend();
  await sync();
  await answer();
  await expectAllToFollow();
});

test.each([{ name: 'Elm Inn' }, { city: 'Ely' }])(
  'after the edit %j by someone else, the user picks the record',
  async (change) => {
    const { sandbox, remoteId, sync, outbox, answer, expectAllToFollow } = await lostInn();
    sandbox.records.edit('companies', remoteId, change);
    await sync();
    await expect(answer()).rejects.toThrow('Choose the one');
    expect((await outbox())[0].candidates).toMatchObject([{ id: remoteId }]);
    await answer(remoteId);
    await expectAllToFollow();
  },
);

test('a record that is nothing like it any more can be named by its id', async () => {
  const { sandbox, remoteId, sync, answer, expectAllToFollow } = await lostInn();
  sandbox.records.edit('companies', remoteId, { name: 'Elm Inn', city: 'Ely' });
  await sync();
  await expect(answer()).rejects.toThrow('cannot find');
  await expect(answer('no-such-id')).rejects.toThrow('not on this computer');
  await answer(remoteId);
  await expectAllToFollow();
});

test('with nothing waiting for it, the answer needs no record', async () => {
  const { laptop, sandbox, remoteId, sync, outbox, answer } = await lostInn();
  for (const entry of (await outbox()).slice(1)) await laptop.api.discardEntry(entry);
  sandbox.records.archive('companies', remoteId);
  await sync();
  await answer();
  expect(await sync()).toMatchObject({ upToDate: true });
});
