import { systemClock } from '../src/domain/clock.ts';
import type { Engine } from '../src/engine/profile/engine.ts';
import { createReadRouter } from '../src/engine/runtime/readers/read-router.ts';
import { answerParent } from './harness/child.ts';
import { withEngine } from './harness/profile.ts';
import { settledBytes, type Launch, type LaunchJob } from './launch-measure.ts';

await answerParent(({ dir, readerEntry, text }: LaunchJob): Promise<Launch> => {
  let opened: Engine;
  const router = createReadRouter(readerEntry, systemClock, {
    call: (...call) => opened.call(...call),
    prepare: (input) => opened.prepare(input),
  });
  async function search(): Promise<void> {
    const result = await router.call('search', { text });
    if (!result.ok || (result.value as unknown[]).length === 0) {
      throw new Error(`Satchel did not find ${text}.`);
    }
  }
  return withEngine(
    dir,
    async (engine) => {
      opened = engine;
      engine.shareReads();
      await search();
      const ms = performance.now();
      await router.warmUp();
      await search();
      return { ms, bytes: await settledBytes() };
    },
    { readers: { entry: readerEntry, shareReads: router.share } },
  );
});
