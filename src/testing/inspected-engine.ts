import { unsentAsJson } from '../engine/features/outbox/unsent-export.ts';
import { presenterFor } from '../engine/features/records/presenter.ts';
import { openEngine as openPlainEngine, type EngineOptions } from '../engine/profile/engine.ts';
import type { ReadContext } from '../engine/runtime/context.ts';
import { collectionAt, type CollectionAddress } from '../engine/runtime/lookups.ts';
import { recordCounts } from '../store/mirror/catalog.ts';
import { keysByTitle } from '../store/mirror/records.ts';
import { openSnapshots } from '../store/read-store.ts';

type Listing = CollectionAddress & { readonly offset?: number; readonly limit?: number };

/** An engine whose `api` has two more reads, which tests need and the product does not. */
export function openEngine(options: EngineOptions) {
  const engine = openPlainEngine(options);

  function inSnapshot<T>(read: (context: ReadContext) => T): T {
    const store = openSnapshots(options.dir, { key: options.databaseKey });
    try {
      store.begin();
      return read({ store, clock: options.host.clock });
    } finally {
      store.close();
    }
  }

  const reads = {
    /** A collection's records, by title. */
    listRecords: async ({ offset = 0, limit = 100, ...address }: Listing) =>
      inSnapshot((context) => {
        const { mirror } = context.store;
        const { key } = collectionAt(context, address);
        const present = presenterFor(context);
        const rows = present.load(keysByTitle(mirror, key, offset, limit)).map(present.record);
        return { total: recordCounts(mirror).get(key) ?? 0, rows };
      }),
    /** The text that `saveUnsent` writes. */
    exportUnsent: async () => inSnapshot((context) => unsentAsJson(context)),
  };
  return { ...engine, api: { ...engine.api, ...reads } };
}
