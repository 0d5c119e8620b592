import PQueue from 'p-queue';
import type { Collection } from '../../domain/collections.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import { unlessForbidden, type SyncContext } from '../context.ts';

export const BATCH_SIZE = 50;
export const PARALLEL_READS = 4;

interface Batch {
  readonly found: readonly RemoteRecord[];
  /** Deleted, or no longer this user's to see. */
  readonly gone: readonly string[];
}

export async function* readByIds(
  { connector, signal }: SyncContext,
  collection: Collection,
  ids: readonly string[],
): AsyncGenerator<Batch> {
  const queue = new PQueue({ concurrency: PARALLEL_READS });
  try {
    for (let start = 0; start < ids.length; start += BATCH_SIZE) {
      const batch = ids.slice(start, start + BATCH_SIZE);
      const records = await queue.addAll(
        batch.map((id) => () => unlessForbidden(connector.read(collection, id), null)),
      );
      signal.throwIfAborted();
      yield {
        found: records.filter((record) => record !== null),
        gone: batch.filter((_, index) => records[index] === null),
      };
    }
  } finally {
    queue.clear();
  }
}
