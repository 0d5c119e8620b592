import { setImmediate } from 'node:timers/promises';
import { pick, type Random } from '../../sandbox/kit/random.ts';

/**
 * Lets requests and sleeps go one at a time, in an order that a seed decides. Each waits until all
 * else has come to a stop, so a story repeats exactly however busy the computer is.
 */
export interface Turns {
  /** `name` sorts those who wait, so that the order in which they came does not matter. */
  take<T>(name: string, action: () => Promise<T> | T): Promise<T>;
  /** Gives out turns until `work` is done. */
  during<T>(random: Random, work: Promise<T>): Promise<T>;
}

function isBusyWithFiles(): boolean {
  return process.getActiveResourcesInfo().some((name) => /^(FSReq|CloseReq|FileHandle)/.test(name));
}

export function createTurns(): Turns {
  const waiting = new Set<{ readonly name: string; go(): Promise<void> }>();
  return {
    take: (name, action) =>
      new Promise((resolve, reject) => {
        waiting.add({ name, go: () => Promise.resolve().then(action).then(resolve, reject) });
      }),
    async during(random, work) {
      let isDone = false;
      const finish = (): void => void (isDone = true);
      work.then(finish, finish);
      while (!isDone || waiting.size > 0) {
        do await setImmediate();
        while (isBusyWithFiles());
        if (waiting.size === 0) continue;
        const next = pick(
          random,
          [...waiting].sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name)),
        );
        waiting.delete(next);
        await next.go();
      }
      return work;
    },
  };
}
