import { onTestFinished } from 'vitest';
import type { Segment } from '../domain/search/segments.ts';
import type { Values } from '../domain/values.ts';
import { applySchema } from '../store/mirror/apply-schema.ts';
import { storeRemote } from '../store/overlay.ts';
import { openStore } from '../store/store.ts';
import { searchHandlers } from '../engine/features/search/handlers.ts';
import { bindHandlers } from '../engine/runtime/handlers.ts';
import { scratchFolder } from './folders.ts';
import { skippingClock } from './clocks.ts';

const collections = ['people', 'firms'].map((id) => ({
  id,
  name: id,
  title: id,
  singular: id,
  fields: [
    { id: 'name', name: 'name', label: 'Name', type: 'text' as const },
    { id: 'notes', name: 'notes', label: 'Notes', type: 'text' as const },
  ],
  titleFields: [['name']],
  can: { create: false, update: false, delete: false },
}));

/** Search over a real mirror, whose records are written directly, oldest first. */
export function searchable() {
  const store = openStore(scratchFolder(), { key: 'ab'.repeat(32) });
  onTestFinished(() => store.close());
  for (const id of ['north', 'south']) {
    applySchema(store.mirror, id, { collections, people: [], roles: [], unreadable: [] });
  }
  const api = bindHandlers(searchHandlers, { store, clock: skippingClock() });
  let lastId = 0;
  const addTo = (connectionId: string, collectionId: string, ...rows: Values[]) => {
    const collection = store.catalog().find(connectionId, collectionId);
    const records = rows.map((values) => ({ id: String(++lastId), values, modifiedAt: null }));
    if (collection) storeRemote(store, collection, records, null);
  };
  const hits = (text: string, options = {}) => api.search({ text, ...options });
  return {
    store,
    api,
    addTo,
    add: (...rows: Values[]) => addTo('north', 'people', ...rows),
    hits,
    titles: async (text: string, options = {}) =>
      (await hits(text, options)).map(({ title }) => title),
  };
}

export function marked(segments: readonly Segment[]) {
  return segments.map(({ text, match }) => (match ? `[${text}]` : text)).join('');
}
