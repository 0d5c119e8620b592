import { join } from 'node:path';
import { startComindSandbox } from '../src/sandbox/comind/index.ts';
import { startKizenSandbox } from '../src/sandbox/kizen/index.ts';
import { startQActionSandbox } from '../src/sandbox/qaction/index.ts';
import { startTeambridgeSandbox } from '../src/sandbox/teambridge/index.ts';
import type { Benchmark } from './harness/benchmark.ts';
import { idleDay, type Account, type Day } from './harness/idle-day.ts';

const THIS_CHECKOUT = join(import.meta.dirname, '..');

interface Case {
  readonly title: string;
  /** The most that it may need, as a share of what the baseline does. */
  readonly atMost?: number;
  readonly start: (now: () => number) => Promise<Account>;
}

const CASES = {
  kizen: {
    title: 'Kizen, 2,000 records and 4,000 editable logs',
    atMost: 1 / 5,
    start: async (now) => ({
      ...(await startKizenSandbox({ now, size: 2000, editableLogs: 4000 })),
      platform: 'kizen',
    }),
  },
  teambridge: {
    title: 'Teambridge, 20,000 shifts and 2,000 users',
    atMost: 1 / 5,
    start: async (now) => {
      const sandbox = await startTeambridgeSandbox({ now, shifts: 20_000, users: 2000 });
      // The default pace, under which long syncs make for fewer of them.
      const settings = { ...sandbox.settings, requestsPerMinute: '120' };
      return { ...sandbox, settings, platform: 'teambridge' };
    },
  },
  comind: {
    title: 'Comind.work, 2,000 records and their history',
    start: async (now) => ({
      ...(await startComindSandbox({ now, size: 2000, maxPageSize: 100 })),
      platform: 'comind',
    }),
  },
  qaction: {
    title: 'QAction, 2,000 records',
    start: async (now) => ({
      ...(await startQActionSandbox({ now, size: 2000 })),
      platform: 'qaction',
    }),
  },
} satisfies Record<string, Case>;

function described({ total, syncs, morning, usual, firstPull }: Day): string {
  const count = (requests: number): string => requests.toLocaleString('en-US');
  return `${count(total)} in ${syncs} syncs (the first ${count(morning)}, usually ${count(usual)}; first pull ${count(firstPull)})`;
}

/** Counts requests. With `--baseline`, another checkout's engine meets the same sandbox. */
function requestsOf({ title, atMost, start }: Case): Benchmark {
  return async (bench) => {
    const now = await idleDay(THIS_CHECKOUT, bench.scratch(), start);
    const before = bench.baseline ? await idleDay(bench.baseline, bench.scratch(), start) : null;
    return [
      {
        work: `Requests in an idle eight-hour day: ${title}`,
        satchel: described(now),
        baseline: before ? described(before) : '',
        result: before ? `${((100 * now.total) / before.total).toFixed(1)}%` : '',
        target: atMost ? `At most ${100 * atMost}%` : '',
        met: before && atMost ? now.total <= atMost * before.total : null,
      },
    ];
  };
}

export const REQUEST_BENCHMARKS: Readonly<Record<string, Benchmark>> = Object.fromEntries(
  Object.entries(CASES).map(([platform, each]) => [`requests-${platform}`, requestsOf(each)]),
);
