import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { Collection } from '../../../domain/collections.ts';
import { parseRlx } from '../../../domain/query/rlx-parse.ts';
import { sourceIn } from '../../../domain/query/source.ts';
import { NOW, SCOPE } from '../../../domain/query/testing/world.ts';
import { viewSchema, type View } from '../../../domain/query/view.ts';
import type { Values } from '../../../domain/values.ts';
import { applySchema } from '../../mirror/apply-schema.ts';
import { recordsByKey } from '../../mirror/records.ts';
import { storeRemote } from '../../overlay.ts';
import { openStore } from '../../store.ts';
import { PART_SIZE } from '../layout.ts';
import { pageKeys } from '../rows.ts';
import { indexesFor, indexStep } from '../upkeep.ts';

/** A real, empty mirror with the collections of `SCOPE`. */
export function openTestMirror(zone = 'Europe/Amsterdam') {
  const dir = mkdtempSync(join(tmpdir(), 'satchel-query-'));
  const store = openStore(dir, { key: 'ab'.repeat(32) });
  onTestFinished(() => {
    store.close();
    rmSync(dir, { recursive: true });
  });
  const describe = (collections: readonly Collection[]) =>
    applySchema(store.mirror, 'c', {
      collections,
      people: SCOPE.people,
      roles: [],
      unreadable: [],
    });
  describe(SCOPE.collections);

  function query(id: string) {
    const scope = { ...SCOPE, collections: store.catalog().of('c') };
    return { db: store.mirror, scope, source: sourceIn(scope, id), now: NOW, zone };
  }
  function stored(id: string) {
    const collection = store.catalog().find('c', id);
    if (!collection) throw new Error(`No collection ${id}.`);
    return collection;
  }
  const view = (collectionId: string, more: Partial<View> = {}) =>
    viewSchema.parse({ connectionId: 'c', collectionId, ...more });
  const load = (keys: readonly number[]) => recordsByKey(store.mirror, store.catalog(), keys);

  return {
    store,
    describe,
    query,
    stored,
    view,
    load,
    put(id: string, records: Record<string, Values>) {
      const remote = Object.entries(records).map(([recordId, values]) => ({
        id: recordId,
        values,
        modifiedAt: null,
      }));
      return storeRemote(store, stored(id), remote, null).map(({ key }) => key);
    },
    startNewPart: () =>
      store.mirror.exec(
        `UPDATE sqlite_sequence SET seq = seq + ${PART_SIZE} WHERE name = 'records'`,
      ),
    indexAll(id: string) {
      const fields = query(id).source.fields.map((field) => field.id);
      for (const index of indexesFor(query(id), fields, 0))
        while (indexStep(store.mirror, store.catalog(), index));
    },
    ids(id: string, rlx: string, more: Partial<View> = {}) {
      const condition = parseRlx(rlx, query(id).source, SCOPE);
      return load(pageKeys(query(id), view(id, { condition, ...more }), 0, 1000)).map(
        (record) => record.id,
      );
    },
  };
}
