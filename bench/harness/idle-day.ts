import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { DAY, HOUR, MINUTE, type Clock } from '../../src/domain/clock.ts';
import type { openEngine } from '../../src/engine/profile/engine.ts';
import { DATABASE_KEY } from './key.ts';
import { memoryVault } from './profile.ts';

const WORKING_DAY = 8 * HOUR;
/** Where a checkout keeps its engine: today, and in 0.1.0. */
const ENGINE_FILES = ['src/engine/profile/engine.ts', 'src/engine/engine.ts'];
/** A Tuesday morning. */
const FIRST_MORNING = Date.parse('2027-01-12T14:00:00Z');

export interface Account {
  readonly platform: string;
  readonly url: string;
  readonly secrets: Readonly<Record<string, string>>;
  readonly settings?: Readonly<Record<string, string>>;
  stop(): Promise<void>;
}

export interface Day {
  readonly firstPull: number;
  readonly syncs: number;
  /** The first sync of the day, which does the daily work. */
  readonly morning: number;
  /** The median of the day's syncs. */
  readonly usual: number;
  readonly total: number;
}

async function engineOf(checkout: string): Promise<typeof openEngine> {
  const file = ENGINE_FILES.map((each) => join(checkout, each)).find((each) => existsSync(each));
  if (!file) throw new Error(`${checkout} is not a checkout of Satchel.`);
  const loaded = (await import(pathToFileURL(file).href)) as { openEngine: typeof openEngine };
  return loaded.openEngine;
}

/**
 * Connects and pulls, keeps the laptop shut for 24 hours, then counts the requests of eight hours
 * in which nothing changes. As in the scheduler, the interval runs from the end of each sync.
 */
export async function idleDay(
  checkout: string,
  dir: string,
  startAccount: (now: () => number) => Promise<Account>,
): Promise<Day> {
  let time = FIRST_MORNING;
  let requests = 0;
  const clock: Clock = {
    now: () => time,
    zone: () => 'America/Chicago',
    sleep: async (ms) => {
      time += ms;
      await breathe();
    },
  };
  const counting: typeof fetch = (input, init) => {
    requests += 1;
    return fetch(input, init);
  };
  const open = await engineOf(checkout);
  const account = await startAccount(() => time);
  const vault = memoryVault();
  const host = { fetch: counting, clock, keychain: vault };
  const engine = open({ dir, databaseKey: DATABASE_KEY, vault, host });
  const sync = async (requested: boolean): Promise<number> => {
    const before = requests;
    const { upToDate, summary } = await engine.api.sync({ requested });
    if (!upToDate) throw new Error(`A sync ended with "${summary}".`);
    return requests - before;
  };
  try {
    const { platform, url, secrets, settings } = account;
    await engine.api.addConnection({ platform, name: 'it', url, secrets, settings });
    const firstPull = await sync(true);
    const interval = (await engine.api.getSettings()).syncIntervalMinutes * MINUTE;
    time += DAY;
    const costs: number[] = [];
    for (const evening = time + WORKING_DAY; time < evening; time += interval) {
      costs.push(await sync(false));
    }
    return {
      firstPull,
      syncs: costs.length,
      morning: costs[0] ?? 0,
      usual: costs.toSorted((a, b) => a - b)[Math.floor(costs.length / 2)] ?? 0,
      total: costs.reduce((sum, cost) => sum + cost, 0),
    };
  } finally {
    await engine.close();
    await account.stop();
  }
}
