import { expect, test } from 'vitest';
import { DAY } from '../../domain/clock.ts';
import { skippingClock } from '../../testing/clocks.ts';
import { kizenLaptop } from '../../testing/laptop.ts';

const BY_ID = /^\/activities\/(logged|scheduled-activity)\/./;

/** One customer, visited so many days ago. Each visit's notes are its age. */
async function visited(...ages: number[]) {
  const clock = skippingClock();
  const { laptop, sandbox, connectionId } = await kizenLaptop({}, clock);
  const { id } = sandbox.records.add('companies', { name: 'Zephyr Mill' });
  const links = [{ object: 'companies', id }] as const;
  const daysAgo = (days: number) => new Date(clock.now() - days * DAY).toISOString();
  const logs = ages.map((age) =>
    sandbox.logged.add({ type: 'site_visit', links, notes: `${age}`, loggedAt: daysAgo(age) }),
  );
  const read: string[] = [];
  // It matches nothing, so that a later fault can still answer.
  const note = ({ path }) => read.push(path.split('/').at(-1)) < 0;
  sandbox.intercept({ path: BY_ID, when: note }, () => undefined);
  /** The ids that one sync reads. */
  const readBy = async (options = {}) => {
    read.length = 0;
    await laptop.api.sync(options);
    return [...read];
  };
  const past = async () =>
    (await laptop.api.getTimeline(await laptop.at(`crm/companies/${id}`))).past;
  const notes = async () => (await past()).map((log) => (log.lacksDetails ? 'owed' : log.note));
  return { laptop, sandbox, connectionId, clock, links, daysAgo, logs, readBy, past, notes };
}

test('a log shows from its list row, and the status waits for its details', async () => {
  const { laptop, sandbox, connectionId, past, notes } = await visited(1, 2);
  const mend = sandbox.fault('rate-limit', { path: BY_ID });
  expect(await laptop.api.sync()).toMatchObject({
    upToDate: false,
    connections: [{ troubles: [{ kind: 'details-owed', title: 'Site Visit' }] }],
  });
  await laptop.restart();
  const [newest] = await past();
  expect(newest).toMatchObject({ title: 'Site Visit', assignee: { id: sandbox.me.id } });
  await laptop.api.readDetails({ connectionId, records: [newest] });
  expect(await notes()).toEqual(['owed', 'owed']);

  mend();
  await laptop.api.readDetails({ connectionId, records: [newest] });
  expect(await notes()).toEqual(['1', 'owed']);
  expect(await laptop.api.sync()).toMatchObject({ upToDate: true });
  expect(await notes()).toEqual(['1', '2']);
});

test('details come newest first, across types, and once', async () => {
  const { sandbox, links, daysAgo, logs, readBy } = await visited(9, 8, 7, 6, 1, 2, 3);
  const call = sandbox.logged.add({ type: 'phone_call', links, loggedAt: daysAgo(0) });
  const order = await readBy();
  // Four are on their way at a time.
  expect(order.indexOf(call.id)).toBeLessThan(4);
  expect(order.indexOf(logs[0].id)).toBeGreaterThan(3);
  expect(order).toHaveLength(8);
  expect(await readBy()).toEqual([]);
});

test('a log that fails or is refused holds up no other, and comes when it can', async () => {
  const { laptop, sandbox, logs, notes } = await visited(1, 2, 3);
  const mendFirst = sandbox.fault('cut-off-json', { path: `/activities/logged/${logs[0].id}` });
  const mendSecond = sandbox.fault('forbidden', { path: `/activities/logged/${logs[1].id}` });
  expect(await laptop.api.sync()).toMatchObject({ upToDate: false });
  expect(await notes()).toEqual(['owed', 'owed', '3']);
  mendFirst();
  expect((await laptop.api.sync()).summary).toContain('Site Visit incomplete: access denied');
  mendSecond();
  expect(await laptop.api.sync()).toMatchObject({ upToDate: true });
  expect(await notes()).toEqual(['1', '2', '3']);
});

test('nothing outside the history depth is read by id, even by a full sync', async () => {
  const { laptop, sandbox, connectionId, links, daysAgo, logs, readBy, notes } = await visited(
    1,
    50,
  );
  sandbox.scheduled.add({ type: 'tasting', links, due: daysAgo(60), completedAt: daysAgo(60) });
  await laptop.api.setSetting({ key: 'historyDays', connectionId, value: 30 });
  expect(await readBy()).toEqual([logs[0].id]);
  expect(await readBy({ full: true })).toEqual([logs[0].id]);
  expect(await notes()).toEqual(['1']);
});

test('the daily check rereads what is recent or open, and a full sync the rest', async () => {
  const { sandbox, clock, daysAgo, logs, readBy, notes } = await visited(1, 50);
  const open = sandbox.scheduled.add({ type: 'tasting', due: daysAgo(20) });
  const done = sandbox.scheduled.add({ type: 'tasting', due: daysAgo(1), completedAt: daysAgo(1) });
  await readBy();
  for (const { id } of logs) sandbox.logged.edit(id, { notes: 'Reworded' });
  clock.time += DAY;
  expect(await readBy({ requested: false })).toEqual([open.id, logs[0].id]);
  expect(await notes()).toEqual(['Reworded', '50']);
  expect(await readBy({ full: true })).toContain(done.id);
  expect(await notes()).toEqual(['Reworded', 'Reworded']);
});

test('logs can be left out, and a visit can still be logged', async () => {
  const { laptop, sandbox, connectionId, clock, readBy, past, notes } = await visited(1);
  await readBy();
  const [{ collectionId, links }] = await past();
  const leaveOut = (leaveOutLogged: string) =>
    laptop.api.updateConnection({ connectionId, settings: { leaveOutLogged } });
  await leaveOut('true');
  const stop = sandbox.fault('server-error', { path: /responses$/ });
  expect(await laptop.api.sync()).toMatchObject({ upToDate: true });
  expect(await notes()).toEqual([]);

  const { collections } = await laptop.api.getLogging({ connectionId });
  expect(collections.map(({ id }) => id)).toContain(collectionId);
  await laptop.api.logActivity({
    id: crypto.randomUUID(),
    connectionId,
    collectionId: collections.find(({ title }) => title === 'Follow-up').id,
    at: new Date(clock.now()).toISOString(),
    note: 'Mine',
    ...{ links, completes: null, replaces: null, entered: {}, seen: {} },
  });
  await laptop.restart();
  expect(await notes()).toEqual(['Mine']);

  stop();
  await leaveOut('false');
  await readBy();
  expect(await notes()).toEqual(['Mine', '1']);
});

test('a periodic sync reads a thousand details, and leaves the oldest to the next', async () => {
  const { laptop } = await kizenLaptop({ size: 1, editableLogs: 1001 });
  const sync = async () => (await laptop.api.sync({ requested: false })).summary;
  expect(await sync()).toContain('Activity details still to come');
  expect(await sync()).toContain('Up to date');
});
