import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { MINUTE, SECOND } from '../../domain/clock.ts';
import { manualClock } from '../../testing/clocks.ts';
import { withDeals } from './testing/deals.ts';

async function scheduled() {
  // Only the scheduler's tick waits for the test. The brief pauses between retries pass at once.
  const clock = manualClock();
  const sleep = async (ms: number, signal?: AbortSignal) =>
    ms < 5 * SECOND ? setTimeout(5) : clock.sleep(ms, signal);
  const deals = await withDeals(3, {}, { ...clock, sleep });
  const { laptop } = deals;
  const isIdle = async () => (await laptop.api.getStatus()).connections[0].progress === null;
  const after = async (ms: number) => {
    await clock.advance(ms);
    await expect.poll(isIdle, { timeout: 10_000, interval: 5 }).toBe(true);
    return laptop.api.getStatus();
  };
  laptop.engine.startScheduler();
  await after(0);
  deals.add('News');
  return { ...deals, after };
}

const closedFor = (status: number, seconds: number) => () =>
  Response.json({}, { status, headers: { 'Retry-After': String(seconds) } });

test.each(['rate-limit', 'rate-limit-date', '503'] as const)(
  'after %s nothing is sent until Retry-After is over, and then it recovers',
  async (fault) => {
    const deals = await scheduled();
    const { laptop, sandbox, connectionId, after } = deals;
    const once = { ...deals.listing, times: 1 };
    if (fault === '503') sandbox.intercept(once, closedFor(503, 120));
    else sandbox.fault(fault, once);
    expect(await after(5 * MINUTE)).toMatchObject({ upToDate: false });
    sandbox.requests.length = 0;
    const due = '2027-02-01T09:00';
    await laptop.api.scheduleActivity({ connectionId, type: 'team_meeting', due, links: [] });
    laptop.engine.wake();
    await after(115 * SECOND);
    expect(sandbox.requests).toEqual([]);
    expect(await after(5 * SECOND)).toMatchObject({ upToDate: true });
    expect(await deals.mirrored()).toEqual(deals.onServer());
  },
);

test('Retry-After: 0 does not start a storm of syncs', async () => {
  const { sandbox, after } = await scheduled();
  sandbox.requests.length = 0;
  sandbox.intercept({ times: 30 }, closedFor(429, 0));
  expect((await after(5 * MINUTE)).summary).toMatch(/^Asked to slow down/);
  expect(sandbox.requests).toHaveLength(3);
});

test.each([
  ['server-error', 5 * SECOND],
  ['cut-off-json', 5 * SECOND],
  ['wifi-login', 5 * SECOND],
  ['foreign-redirect', 5 * MINUTE],
  ['unauthorized', 5 * MINUTE],
] as const)('once %s ends, it recovers unaided within %i ms', async (fault, wait) => {
  const deals = await scheduled();
  const mend = deals.sandbox.fault(fault);
  expect(await deals.after(5 * MINUTE)).toMatchObject({ upToDate: false });
  mend();
  expect(await deals.after(wait)).toMatchObject({ upToDate: true });
  expect(await deals.mirrored()).toEqual(deals.onServer());
});
