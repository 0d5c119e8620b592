import type { Draft } from '../../domain/drafts.ts';
import { call } from '../client/bridge.ts';

let last: Promise<unknown> = Promise.resolve();

/** Runs calls about drafts one at a time, so that none overtakes what was typed before it. */
export function inTurn<T>(run: () => Promise<T>): Promise<T> {
  const result = last.then(run);
  last = result.catch(() => undefined);
  return result;
}

/** Asks the engine, since the list on screen may be a few keys behind. */
export async function findDraft(matches: (draft: Draft) => boolean): Promise<Draft | undefined> {
  return (await inTurn(() => call('listDrafts', undefined))).find(matches);
}
