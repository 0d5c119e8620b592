import { answerParent } from './child.ts';
import type { FirstPull } from './dataset.ts';
import { peakBytes, timed } from './measure.ts';
import { withEngine } from './profile.ts';
import type { Served } from './sandbox.ts';
import { connect, isRecordPage, recordingFetch, syncOrFail, type SentRequest } from './syncing.ts';

await answerParent(({ dir, sandbox }: { dir: string; sandbox: Served }): Promise<FirstPull> => {
  const sent: SentRequest[] = [];
  return withEngine(
    dir,
    async (engine) => {
      await connect(engine, dir, sandbox);
      const before = process.cpuUsage();
      const ms = await timed(() => syncOrFail(engine));
      const { user, system } = process.cpuUsage(before);
      const cpuMs = (user + system) / 1000;
      return { ms, cpuMs, peakBytes: peakBytes(), pages: sent.filter(isRecordPage) };
    },
    { fetch: recordingFetch(sent) },
  );
});
