import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

export const MINISEARCH_OPTIONS = { fields: ['title', 'body'], storeFields: ['title'] };

/** Freed memory goes back to the system in the background. */
const SETTLE_MS = 500;

export interface LaunchJob {
  readonly text: string;
  readonly dir: string;
  readonly indexFile: string;
  readonly readerEntry: string;
}

export interface Launch {
  /** Since the process started. */
  readonly ms: number;
  readonly bytes: number;
}

/** What the process holds once its garbage is collected, so that loading counts against neither. */
export async function settledBytes(): Promise<number> {
  setFlagsFromString('--expose-gc');
  await setTimeout(0);
  runInNewContext('gc(); gc()');
  await setTimeout(SETTLE_MS);
  return process.memoryUsage.rss();
}
