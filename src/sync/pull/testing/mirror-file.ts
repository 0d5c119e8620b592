import { onTestFinished } from 'vitest';
import { openMirror } from '../../../store/mirror/open.ts';
import type { Deals } from './deals.ts';

/** A second connection to the laptop's mirror, to see what the API does not show. */
export function mirrorFile({ laptop }: Pick<Deals, 'laptop'>) {
  const db = openMirror(laptop.dir, { key: laptop.databaseKey });
  onTestFinished(() => db.close());
  return db;
}
