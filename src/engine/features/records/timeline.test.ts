import { expect, onTestFinished, test } from 'vitest';
import { DAY, HOUR } from '../../../domain/clock.ts';
import { startTeambridgeSandbox } from '../../../sandbox/teambridge/index.ts';
import { collectionId } from '../../../sandbox/teambridge/model.ts';
import { skippingClock } from '../../../testing/clocks.ts';
import { openLaptop } from '../../../testing/laptop.ts';
import { visitStory } from '../../../testing/visit-story.ts';
import { serviceDesk } from '../../../testing/service-desk.ts';

test('a filtered timeline has full pages, however much else lies between', async () => {
  const { sandbox, there, clock, sync, laptop, company, edit } = await visitStory();
  for (const day of [1, 2, 3]) {
    const at = new Date(clock.now() - day * DAY).toISOString();
    sandbox.logged.add({ type: 'phone_call', links: there, notes: `Call ${day}`, loggedAt: at });
    sandbox.scheduled.add({ type: 'tasting', links: there, due: at, completedAt: at });
  }
  await sync();
  await edit(company, { city: 'Elko' });
  const query = { ...company, kinds: ['logged' as const], limit: 2 };
  const first = await laptop.api.getTimeline(query);
  const second = await laptop.api.getTimeline({ ...query, before: first.next });
  expect(first).toMatchObject({ upcoming: [], kinds: ['scheduled', 'logged', 'change'] });
  expect([first, second].map(({ past }) => past.map(({ note }) => note))).toEqual([
    ['Call 1', 'Call 2'],
    ['Call 3'],
  ]);
  expect(second.next).toBeNull();
});

test("a platform's history counts as comments only where it says something", async () => {
  const { sandbox, api, ticket, sync } = await serviceDesk();
  sandbox.records.edit(ticket.id, { priority: 'high' });
  sandbox.records.comment(ticket.id, '<p>Since Tuesday</p>');
  await sync();
  const notes = async (kind: 'comment' | 'change') =>
    (await api.getTimeline({ ...ticket, kinds: [kind] })).past.map(({ note }) => note);
  expect(await notes('comment')).toEqual(['Since Tuesday']);
  expect(await notes('change')).toEqual([null, null]);
});

test('a shift is upcoming until it starts, and history after', async () => {
  const clock = skippingClock();
  const sandbox = await startTeambridgeSandbox({ size: 0, now: clock.now });
  onTestFinished(() => sandbox.stop());
  const { id } = sandbox.records.add('Locations', { Name: 'Oak House' });
  const start = new Date(clock.now() + 3 * DAY).toISOString();
  sandbox.records.add('Shifts', { 'Start Time': start, Location: [id] });
  const { api } = openLaptop(clock);
  const { url, secrets, settings } = sandbox;
  const connection = await api.addConnection({
    platform: 'teambridge',
    name: 'tb',
    url,
    secrets,
    settings,
  });
  await api.sync();
  const house = { connectionId: connection.id, collectionId: collectionId('Locations'), id };
  expect(await api.getTimeline(house)).toMatchObject({
    upcoming: [{ status: 'upcoming' }],
    past: [],
  });
  clock.time += 3 * DAY + HOUR;
  expect(await api.getTimeline(house)).toMatchObject({ upcoming: [], past: [{ status: 'done' }] });
});
