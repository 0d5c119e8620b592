import { setImmediate } from 'node:timers/promises';

export const START = Date.parse('2027-01-13T15:00:00Z');

/** Sleeping moves it on at once. It suits everything but the scheduler, which would spin. */
export function skippingClock(zone = 'America/Chicago') {
  const clock = {
    time: START,
    timeZone: zone,
    now: () => clock.time,
    zone: () => clock.timeZone,
    sleep: async (ms: number) => {
      clock.time += ms;
      await setImmediate();
    },
  };
  return clock;
}

/** Sleepers wake only when the test moves it. */
export function manualClock(zone = 'America/Chicago') {
  const sleepers = new Map<() => void, number>();
  const clock = {
    ...skippingClock(zone),
    now: () => clock.time,
    zone: () => clock.timeZone,
    sleep: (ms: number, signal?: AbortSignal) =>
      new Promise<void>((resolve) => {
        const wake = () => {
          sleepers.delete(wake);
          signal?.removeEventListener('abort', wake);
          resolve();
        };
        sleepers.set(wake, clock.time + ms);
        signal?.addEventListener('abort', wake);
        if (signal?.aborted) wake();
      }),
    async advance(ms: number) {
      clock.time += ms;
      for (const [wake, at] of [...sleepers]) if (at <= clock.time) wake();
      await setImmediate();
    },
  };
  return clock;
}
