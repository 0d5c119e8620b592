import { expect, test } from 'vitest';
import { DAY } from '../../../domain/clock.ts';
import { visitStory } from '../../../testing/visit-story.ts';

const byHand = () => visitStory({ sends: false });

test("a colleague's entry for the same activity raises a question, and the notes stay", async () => {
  const { log, completes, planned, sync, sandbox, outbox, timeline, laptop } = await byHand();
  const { entryId: id } = await log({}, completes);
  const employeeId = sandbox.team.find((each) => each.id !== sandbox.me.id)?.id;
  const theirs = { type: 'site_visit', scheduledId: planned.id, employeeId };
  const logged = sandbox.logged.add({ ...theirs, notes: 'Met the buyer too' });
  expect(await sync()).toMatchObject({ upToDate: false });
  expect(await outbox()).toMatchObject([{ state: 'held', candidates: [{ id: logged.id }] }]);
  const notes = (await timeline()).past.flatMap(({ note }) => note || []);
  expect(notes.sort()).toEqual(['Met the buyer', 'Met the buyer too']);

  await laptop.api.retryEntry({ id });
  await sync();
  expect(await outbox()).toMatchObject([{ state: 'held', candidates: null }]);
});

test.each([
  ['other notes, days later', 'Met the buyer', 'Delivered samples', {}],
  ['the notes inside a longer word', 'Met the buyer', 'Met the buyers’ club', {}],
  ['short notes inside a sentence', 'Called', 'Called again about the oven', {}],
  ['no notes to quote, and the same answers', '', '', { outcome: 'No Change' }],
  ['the notes and another answer', 'Met the buyer', 'Met the buyer', { outcome: 'Order Taken' }],
])('my own entry with %s clears nothing until I say so', async (_, note, notes, values) => {
  const { log, sync, sandbox, there, outbox, laptop, clock, timeline } = await byHand();
  const { entryId: id } = await log({}, { note });
  clock.time += 4 * DAY;
  const logged = sandbox.logged.add({ type: 'site_visit', links: there, notes, values });
  await sync();
  expect(await outbox()).toMatchObject([{ state: 'held', candidates: [{ id: logged.id }] }]);
  await laptop.api.confirmArrived({ id, candidateId: logged.id });
  expect(await sync()).toMatchObject({ upToDate: true });
  expect((await timeline()).past.filter(({ kind }) => kind === 'logged')).toHaveLength(1);
});

test('a question is withdrawn once my own entry quotes the notes', async () => {
  const { log, sync, sandbox, there, states, laptop } = await byHand();
  await log();
  const { id } = sandbox.logged.add({ type: 'site_visit', links: there });
  await sync();
  expect(await states()).toEqual(['held']);
  sandbox.logged.edit(id, { notes: '<p>Site Visit · Pine Mill</p><p>Met the  buyer.</p>' });
  await laptop.api.sync({ full: true });
  expect(await states()).toEqual([]);
});
