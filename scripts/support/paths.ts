import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

export const projectRoot: string = resolve(import.meta.dirname, '../..');

/** Where this run builds the app. Runs that name different folders can share one checkout. */
export function outDir(): string {
  return resolve(projectRoot, process.env.SATCHEL_OUT_DIR || 'out');
}

/** Holds what is slow to make, so it outlives the checkout. */
export function cacheDir(): string {
  const userCache = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
  return resolve(process.env.SATCHEL_CACHE_DIR || join(userCache, 'satchel-build'));
}
