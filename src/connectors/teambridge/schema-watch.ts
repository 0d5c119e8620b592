import type { Collection } from '../../domain/collections.ts';
import type { ConnectorContext, Page } from '../connector.ts';

interface SchemaWatch {
  noteDescribed(): void;
  /** The page, with `schemaChanged` set only where describing the account again would help. */
  judged(collection: Collection, page: Page): Page;
}

/** Describing takes a request for each collection, so a stray key must not cause it every sync. */
export function watchSchema(memory: ConnectorContext['memory']): SchemaWatch {
  let isFresh = false;
  return {
    noteDescribed: () => {
      isFresh = true;
    },
    judged: ({ id, wire }, page) => {
      // 0.1.0 stored this definition, with its poorer titles.
      if (!wire) return { ...page, schemaChanged: true };
      const key = `unlisted keys ${id}`;
      if (isFresh && page.schemaChanged) memory.set(key, true);
      return memory.has(key) ? { ...page, schemaChanged: false } : page;
    },
  };
}
