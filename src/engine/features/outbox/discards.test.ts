// Later work on a record, when an earlier edit is discarded or brought back.
import { expect, test } from 'vitest';
import { MINUTE } from '../../../domain/clock.ts';
import { PATCH, pushStory } from '../../../testing/push-story.ts';

/** Reno → Napa met `fault`, so Napa → Ely is an entry of its own. */
async function twoEdits(fault: 'loseRequest' | 'loseReply' = 'loseRequest') {
  const story = await pushStory();
  const { entryId: id } = await story.edit(story.company, { city: 'Napa' });
  story[fault](PATCH);
  await story.sync();
  await story.edit(story.company, { city: 'Ely' });
  expect(await story.outbox()).toHaveLength(2);
  return { ...story, first: { id } };
}

test.each(['loseRequest', 'loseReply'] as const)(
  'discarding an edit after a %s gives the next one no conflict',
  async (fault) => {
    const { laptop, first, sync, remote } = await twoEdits(fault);
    await laptop.api.discardEntry(first);
    expect(await sync()).toMatchObject({ upToDate: true });
    expect(remote()?.city).toBe('Ely');
  },
);

test("it still meets someone else's change", async () => {
  const { laptop, first, someoneEdits, sync, remote, outbox } = await twoEdits();
  await laptop.api.discardEntry(first);
  someoneEdits({ city: 'Eugene' });
  await sync();
  expect([remote()?.city, await outbox()]).toMatchObject(['Eugene', [{ state: 'conflict' }]]);
});

test('an edit discarded earlier excuses no later change', async () => {
  const { laptop, company, clock, edit, someoneEdits, sync, outbox } = await pushStory();
  await laptop.api.discardEntry({ id: (await edit(company, { city: 'Napa' })).entryId });
  clock.time += MINUTE;
  someoneEdits({ city: 'Napa' });
  await sync();
  await edit(company, { city: 'Ely' });
  someoneEdits({ city: 'Reno' });
  await sync();
  expect(await outbox()).toMatchObject([{ state: 'conflict' }]);
});

test('a cancellation behind a discarded edit goes unasked', async () => {
  const { laptop, schedule, sync, notes } = await pushStory();
  const { record } = await schedule('First');
  await sync();
  const { entryId: id } = await laptop.api.updateActivity({ ...record, note: 'Second' });
  await laptop.api.cancelActivity(record);
  await laptop.api.discardEntry({ id });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(notes()).toEqual([]);
});

test('undoing a discard gives an edit made meanwhile no conflict', async () => {
  const { laptop, company, edit, sync, remote } = await pushStory();
  const { entryId: id } = await edit(company, { city: 'Napa', seats: 41 });
  await laptop.api.discardEntry({ id });
  await edit(company, { city: 'Ely' });
  await laptop.api.restoreEntry({ id });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect(remote()).toMatchObject({ city: 'Ely', seats: 41 });
});
