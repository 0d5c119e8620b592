import type { Engine } from '../src/engine/profile/engine.ts';
import type { Bench, Row } from './harness/benchmark.ts';
import { TIMELINE_ENTRIES, type Dataset } from './harness/dataset.ts';
import { duration, percentile, sizeName, timed, times } from './harness/measure.ts';
import { CONNECTION, withEngine } from './harness/profile.ts';

const ROUNDS = 200;

/** The calls that a record's screen makes. */
async function opener({ api }: Engine, { busyCompanyId }: Dataset): Promise<() => Promise<void>> {
  const address = await api.resolveRecordRef({ ref: `${CONNECTION}/companies/${busyCompanyId}` });
  return async () => {
    await api.getRecord(address);
    await api.getRelated(address);
    const { next } = await api.getTimeline(address);
    if (!next) throw new Error('The long timeline is missing.');
  };
}

export async function timeline(bench: Bench): Promise<Row[]> {
  const [small, large] = [await bench.small(), await bench.large()];
  const smallTimes: number[] = [];
  const largeTimes: number[] = [];
  await withEngine(small.profileDir, (smallEngine) =>
    withEngine(large.profileDir, async (largeEngine) => {
      const openSmall = await opener(smallEngine, small);
      const openLarge = await opener(largeEngine, large);
      // In turns, so that neither gains from the other's warming up.
      for (let round = 0; round < ROUNDS; round++) {
        smallTimes.push(await timed(openSmall));
        largeTimes.push(await timed(openLarge));
      }
    }),
  );
  const [smallMs, largeMs] = [percentile(smallTimes, 50), percentile(largeTimes, 50)];
  const entries = TIMELINE_ENTRIES.toLocaleString('en-US');
  return [
    {
      work: `A record and its first timeline page (of ${entries} entries), median, ${sizeName(large.size)}`,
      satchel: duration(largeMs),
      baseline: `${duration(smallMs)} at ${sizeName(small.size)}`,
      result: times(largeMs / smallMs),
      target: 'At most 2×',
      met: largeMs <= 2 * smallMs,
    },
  ];
}
