import { once } from 'node:events';
import { withEngine } from './harness/profile.ts';
import { connect } from './harness/syncing.ts';
import { READER_ENTRY, type DesktopJob, type FromEngine } from './search-desktop.ts';

const { dir, sandbox } = JSON.parse(process.argv[2] ?? '') as DesktopJob;

function send(message: FromEngine): void {
  if (process.connected) process.send?.(message);
}

await withEngine(
  dir,
  async (engine) => {
    if (sandbox) await connect(engine, dir, sandbox);
    process.on(
      'message',
      ({ id, method, input }: { id: number; method: string; input: unknown }) => {
        void engine.call(method, input).then((result) => send({ id, result }));
      },
    );
    engine.shareReads();
    await once(process, 'disconnect');
  },
  {
    readers: {
      entry: READER_ENTRY,
      shareReads: (reads) => Promise.resolve(reads ? send({ reads }) : undefined),
    },
  },
);
