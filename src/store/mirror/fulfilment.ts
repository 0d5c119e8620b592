import { eventOf } from '../../domain/events.ts';
import { DERIVED } from '../../domain/logged-activities/delivered.ts';
import { applyChanges, refsOf, type Values } from '../../domain/values.ts';
import { catalogReader, type Catalog, type StoredCollection } from './catalog.ts';
import { rewriteRow } from './rewrite-row.ts';
import { LANE, type MirrorDb } from './tables.ts';

// A delivered record cannot complete its scheduled activity on the platform. So the mirror gives the
// activity that record as its outcome, whichever of the two is pulled first.

const catalogs = new WeakMap<MirrorDb, () => Catalog>();

function catalogOf(db: MirrorDb): Catalog {
  const read = catalogs.get(db) ?? catalogReader(db);
  catalogs.set(db, read);
  return read();
}

function fulfillerOf(db: MirrorDb, collection: StoredCollection, id: string): string | undefined {
  return db
    .prepare<string>(
      `SELECT records.id FROM links
       CROSS JOIN records ON records.key = source_key
       CROSS JOIN collections ON collections.key = collection_key
       WHERE target_id = ? AND lane = ${LANE.fulfils} AND connection_id = ?`,
    )
    .pluck()
    .get(id, collection.connectionId);
}

/** A stored record's values as the platform has them, without what `withOutcome` added. */
export function withoutOutcome(
  db: MirrorDb,
  collection: StoredCollection,
  id: string,
  values: Values,
): Values {
  const outcome = collection.event?.outcome;
  const isAdded = outcome && values[outcome] && values[outcome] === fulfillerOf(db, collection, id);
  return isAdded ? applyChanges(values, { [outcome]: null }) : values;
}

/** An open scheduled activity's values, done if a delivered record fulfils it. */
export function withOutcome(
  db: MirrorDb,
  collection: StoredCollection,
  id: string,
  values: Values,
): Values {
  const outcome = collection.event?.outcome;
  if (!outcome || !eventOf(collection, values)?.open) return values;
  const fulfiller = fulfillerOf(db, collection, id);
  return fulfiller === undefined ? values : { ...values, [outcome]: fulfiller };
}

/** Call after a delivered record was written or removed, with what it held before and holds now. */
export function refreshFulfilled(
  db: MirrorDb,
  { connectionId }: StoredCollection,
  recordId: string,
  versions: readonly Values[],
): void {
  const ids = versions.flatMap((values) => refsOf(values[DERIVED.fulfils]).map(({ id }) => id));
  for (const id of new Set(ids)) {
    const rows = db.raw<{ key: number; collection_key: number }>(
      'SELECT key, collection_key FROM records WHERE id = @id',
      { id },
    );
    for (const row of rows) {
      const scheduled = catalogOf(db).byKey(row.collection_key);
      const outcome = scheduled.event?.outcome;
      if (!outcome || scheduled.connectionId !== connectionId) continue;
      rewriteRow(db, scheduled, row.key, (values) => {
        const own =
          values[outcome] === recordId ? applyChanges(values, { [outcome]: null }) : values;
        return withOutcome(db, scheduled, id, own);
      });
    }
  }
}
