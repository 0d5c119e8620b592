import { expect, test } from 'vitest';
import { HOUR, MINUTE, SECOND } from '../domain/clock.ts';
import { manualClock } from '../testing/clocks.ts';
import { kizenLaptop } from '../testing/laptop.ts';

async function scheduled() {
  const clock = manualClock();
  const setup = await kizenLaptop({}, clock);
  const { laptop, sandbox } = setup;
  const isIdle = async () => (await laptop.api.getStatus()).connections[0].progress === null;
  /** How many pulls have been made, once the one in progress has ended. */
  const pulls = async () => {
    await clock.advance(0);
    await expect.poll(isIdle, { timeout: 30_000, interval: 5 }).toBe(true);
    return sandbox.requests.filter(({ path }) => path.endsWith('/responses')).length / types;
  };
  const scheduling = await laptop.api.getScheduling(setup);
  const types = (scheduling.available && scheduling.types?.length) || NaN;
  laptop.engine.startScheduler();
  const meeting = {
    connectionId: setup.connectionId,
    type: 'team_meeting',
    due: '2027-02-01T09:00',
    links: [],
  };
  return { ...setup, clock, pulls, meeting };
}

test('it pulls on start and then every five minutes', async () => {
  const { clock, pulls } = await scheduled();
  expect(await pulls()).toBe(1);
  await clock.advance(4 * MINUTE);
  expect(await pulls()).toBe(1);
  await clock.advance(MINUTE);
  expect(await pulls()).toBe(2);
});

test("a connection's own interval takes effect at once", async () => {
  const { laptop, connectionId, clock, pulls } = await scheduled();
  await pulls();
  await laptop.api.setSetting({ key: 'syncIntervalMinutes', connectionId, value: 1 });
  await clock.advance(MINUTE);
  expect(await pulls()).toBe(2);
});

test('no pull starts during the Retry-After that a checkup met', async () => {
  const { laptop, sandbox, connectionId, clock, pulls } = await scheduled();
  await pulls();
  let isLimited = true;
  sandbox.intercept(
    { when: () => isLimited },
    () => new Response(null, { status: 429, headers: { 'Retry-After': '600' } }),
  );
  await laptop.api.checkConnection({ connectionId });
  isLimited = false;
  await clock.advance(9 * MINUTE);
  expect(await pulls()).toBe(1);
  await clock.advance(MINUTE);
  expect(await pulls()).toBe(2);
});

test('waking pulls before the interval is over', async () => {
  const { laptop, clock, pulls } = await scheduled();
  await pulls();
  await clock.advance(MINUTE);
  laptop.engine.wake();
  expect(await pulls()).toBe(2);
});

test("after eight hours' sleep exactly one sync starts, whatever fires first", async () => {
  const { laptop, clock, pulls } = await scheduled();
  await pulls();
  await clock.advance(8 * HOUR);
  laptop.engine.wake();
  await pulls();
  laptop.engine.wake();
  await clock.advance(10 * SECOND);
  expect(await pulls()).toBe(2);
});

test('a clock that is put back a day does not stop the pulls', async () => {
  const { clock, laptop, pulls } = await scheduled();
  await pulls();
  clock.time -= 24 * HOUR;
  laptop.engine.wake();
  expect(await pulls()).toBe(2);
});

test('saved work goes at once, and after an outage without being asked', async () => {
  const { laptop, sandbox, clock, pulls, meeting } = await scheduled();
  await pulls();
  await laptop.api.scheduleActivity(meeting);
  expect([await pulls(), sandbox.scheduled.list().length]).toEqual([1, 1]);
  await sandbox.stop();
  await laptop.api.scheduleActivity(meeting);
  await pulls();
  await sandbox.start();
  await clock.advance(30 * SECOND);
  await pulls();
  expect(sandbox.scheduled.list()).toHaveLength(2);
  expect(await laptop.api.getStatus()).toMatchObject({ upToDate: true });
});

test('working offline makes no request until it is turned off', async () => {
  const { laptop, sandbox, clock, pulls, meeting } = await scheduled();
  await pulls();
  await laptop.api.updateSettings({ workOffline: true });
  const before = sandbox.requests.length;
  await laptop.api.scheduleActivity(meeting);
  await clock.advance(HOUR);
  laptop.engine.wake();
  await pulls();
  expect(sandbox.requests).toHaveLength(before);
  await laptop.api.updateSettings({ workOffline: false });
  expect([await pulls(), sandbox.scheduled.list().length]).toEqual([2, 1]);
});
