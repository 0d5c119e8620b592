import { HOUR, systemClock } from '../src/domain/clock.ts';
import type { Engine } from '../src/engine/profile/engine.ts';
import type { Adapter } from '../src/testing/simulation/adapter.ts';
import { ADAPTERS } from '../src/testing/simulation/platforms.ts';
import type { Bench, Row } from './harness/benchmark.ts';
import { duration, percentile, timed, timeEach, times } from './harness/measure.ts';
import { withEngine } from './harness/profile.ts';
import { recordingFetch, syncOrFail, type SentRequest } from './harness/syncing.ts';

const [FEW, MANY] = [200, 2000];
const CUSTOMERS = 200;
const MAX_GROWTH = 12;
const MAX_REQUESTS = 4;

interface Figures {
  readonly syncMs: number;
  readonly requestsEach: number;
  readonly saveMs: number;
  readonly listMs: number;
  readonly statusMs: number;
}

async function median(work: (turn: number) => unknown): Promise<number> {
  return percentile(await timeEach([0, 1, 2, 3, 4], work), 50);
}

/** Schedules `count` activities with no sync, then times the one sync that sends them. */
async function measure(bench: Bench, adapter: Adapter, count: number): Promise<Figures> {
  // Waits for a platform's rate limit are skipped, so that the time is Satchel's and the sandbox's.
  let skipped = 0;
  const clock = {
    ...systemClock,
    now: () => Date.now() + skipped,
    sleep: (ms: number) => Promise.resolve(void (skipped += ms)),
  };
  const server = await adapter(clock.now);
  for (let n = 0; n < CUSTOMERS; n++) server.record.add({ [server.record.label]: `Customer ${n}` });
  const customers = server.record.list();
  const sent: SentRequest[] = [];

  async function run(engine: Engine): Promise<Figures> {
    const { api } = engine;
    const { id: connectionId } = await api.addConnection({ ...server.connection, name: 'it' });
    await syncOrFail(engine);
    const schedule = (n: number): Promise<unknown> =>
      api.scheduleActivity({
        connectionId,
        type: server.activityType,
        due: new Date(clock.now() + (n + 1) * HOUR).toISOString(),
        note: `Visit ${n}`,
        links: [{ id: customers[n % CUSTOMERS]?.id ?? '' }],
      });
    for (let n = 5; n < count; n++) await schedule(n);
    const saveMs = await median(schedule);
    const listMs = await median(() => api.listOutbox());
    const statusMs = await median(() => api.getStatus());
    sent.length = 0;
    const syncMs = await timed(() => syncOrFail(engine, false));
    const arrived = server.activity.list().length;
    if (arrived !== count) throw new Error(`${arrived} of ${count} activities arrived.`);
    return { syncMs, requestsEach: sent.length / count, saveMs, listMs, statusMs };
  }

  try {
    return await withEngine(bench.scratch(), run, { clock, fetch: recordingFetch(sent) });
  } finally {
    await server.stop();
  }
}

function growth(work: string, few: number, many: number): Row {
  return {
    work,
    satchel: duration(many),
    baseline: `${duration(few)} for ${FEW}`,
    result: times(many / few),
    target: `At most ${MAX_GROWTH}×`,
    met: many / few <= MAX_GROWTH,
  };
}

export async function pushAtScale(bench: Bench): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [platform, adapter] of Object.entries(ADAPTERS)) {
    // An uncounted run, so that compiling the code does not flatter the ratio.
    await measure(bench, adapter, FEW / 4);
    const [few, many] = [await measure(bench, adapter, FEW), await measure(bench, adapter, MANY)];
    const time = growth(
      `Sending ${MANY} scheduled activities, ${platform}`,
      few.syncMs,
      many.syncMs,
    );
    rows.push({
      ...time,
      satchel: `${time.satchel}, ${many.requestsEach.toFixed(2)} requests each`,
      baseline: `${time.baseline}, ${few.requestsEach.toFixed(2)} each`,
      target: `${time.target}, and ${MAX_REQUESTS} requests each`,
      met: time.met && Math.max(few.requestsEach, many.requestsEach) <= MAX_REQUESTS,
    });
    if (rows.length > 1) continue;
    rows.push(
      growth(`Saving one more change, ${MANY} waiting`, few.saveMs, many.saveMs),
      growth(`Listing the outbox, ${MANY} waiting`, few.listMs, many.listMs),
      growth(`The status, ${MANY} waiting`, few.statusMs, many.statusMs),
    );
  }
  return rows;
}
