// The entry point of a reader thread.
import { parentPort, workerData } from 'node:worker_threads';
import { systemClock } from '../../domain/clock.ts';
import type { Result } from '../../domain/errors.ts';
import { isCaughtUp } from '../../store/query/upkeep.ts';
import { openSnapshots, type Snapshots } from '../../store/read-store.ts';
import { jobHandlers } from '../features/export/job.ts';
import { bindHandlers, callSafely, traitsOf } from '../runtime/handlers.ts';
import { readHandlers } from './read-api.ts';
import type { FromReader, ReaderCall, ReaderFiles, ToReader } from '../runtime/readers/messages.ts';

const { dir, ...options } = workerData as ReaderFiles;
/** Calls that overlap each take their own connections, and so their own snapshot. */
const spare: Snapshots[] = [];
const handlers = { ...readHandlers, ...jobHandlers };
const traits = traitsOf(handlers);

function send(message: FromReader): void {
  parentPort?.postMessage(message);
}

async function run({ method, input, now, zone }: ReaderCall): Promise<Result<unknown> | null> {
  let store = spare.pop();
  let result: Result<unknown> | null = null;
  try {
    store ??= openSnapshots(dir, options);
    store.begin();
    const clock = { ...systemClock, now: () => now, zone: () => zone };
    // Only the engine can bring typed columns up to date with the schema.
    if (!traits.get(method)?.needsIndexes || isCaughtUp(store.mirror)) {
      result = await callSafely(bindHandlers(handlers, { store, clock }), method, input);
    }
    store.end();
    spare.push(store);
  } catch {
    // The engine runs the call itself, and mends or reports what is wrong with the files.
    store?.close();
  }
  return result;
}

parentPort?.on('message', (message: ToReader) => {
  // The thread exits by itself, because terminating it inside SQLite could crash the process.
  if (message === 'close') process.exit();
  void run(message).then((result) => send({ id: message.id, result }));
});
send('ready');
