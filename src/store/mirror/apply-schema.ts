import { isDeepStrictEqual } from 'node:util';
import type { Collection } from '../../domain/collections.ts';
import type { Problem } from '../../domain/errors.ts';
import { dropsMore, wholeOf } from '../../domain/exclusion.ts';
import type { Field } from '../../domain/fields.ts';
import { rowEffectsOf } from '../../domain/packs/calculate.ts';
import { NEVER_PULLED, NEVER_SYNCED } from '../../domain/pull-state.ts';
import type { Schema } from '../../domain/remote.ts';
import { reshapeTypedRows } from '../query/typed-rows.ts';
import { readCatalog, touchCatalog, type StoredCollection } from './catalog.ts';
import { dropValues } from './drop-values.ts';
import { resetPull, updatePullState } from './pull-states.ts';
import { recalculate } from './recalculate.ts';
import { emptyCollection } from './record-writer.ts';
import type { MirrorDb } from './tables.ts';

const VANISHED: Problem = {
  code: 'not-found',
  message: 'The platform no longer lists it. Its records stay until you stop mirroring it.',
};

/**
 * Records are never dropped here: a collection that vanishes may only have been hidden. `unlisted`
 * has new definitions for such collections.
 */
export function applySchema(
  db: MirrorDb,
  connectionId: string,
  schema: Schema,
  unlisted: readonly Collection[] = [],
): void {
  db.transaction(() => {
    const team = JSON.stringify({ people: schema.people, roles: schema.roles });
    db.run(
      db.query
        .insertInto('connections')
        .values({ id: connectionId, team, sync_state: JSON.stringify(NEVER_SYNCED) })
        .onConflict((conflict) => conflict.doUpdateSet({ team })),
    );
    const absent = new Map(
      readCatalog(db)
        .of(connectionId)
        .map((stored) => [stored.id, stored]),
    );
    for (const [position, collection] of schema.collections.entries()) {
      saveCollection(db, connectionId, collection, position, absent.get(collection.id));
      absent.delete(collection.id);
    }
    for (const stored of absent.values()) {
      const { id, key } = stored;
      const next = unlisted.find((each) => each.id === id);
      if (next && !isDeepStrictEqual(next.exclusion?.dropped, stored.exclusion?.dropped))
        saveCollection(db, connectionId, next, schema.collections.length, stored);
      const problem = schema.unreadable.find((entry) => entry.id === id)?.problem ?? VANISHED;
      const unreadable = JSON.stringify(problem);
      db.run(db.query.updateTable('collections').set({ unreadable }).where('key', '=', key));
    }
    touchCatalog(db);
  });
}

function saveCollection(
  db: MirrorDb,
  connectionId: string,
  collection: Collection,
  position: number,
  stored: StoredCollection | undefined,
): void {
  const slots = new Set([...(stored?.slots ?? []), ...collection.fields.map(({ id }) => id)]);
  const [before, after] = [stored?.exclusion?.dropped, collection.exclusion?.dropped];
  const reshaped =
    stored !== undefined &&
    (shapeOf(wholeOf(stored)) !== shapeOf(wholeOf(collection)) || dropsMore(after, before));
  const shape = (stored?.shape ?? 0) + Number(reshaped);
  const columns = {
    position,
    definition: JSON.stringify(collection),
    slots: JSON.stringify([...slots]),
    shape,
    field_shapes: JSON.stringify(fieldShapesOf(collection, stored, shape)),
    unreadable: null,
  };
  db.run(
    db.query
      .insertInto('collections')
      .values({
        ...columns,
        connection_id: connectionId,
        id: collection.id,
        pull_state: JSON.stringify(NEVER_PULLED),
      })
      .onConflict((conflict) => conflict.doUpdateSet(columns)),
  );
  if (stored) {
    const { event, described, holdsLogged, exclusion } = collection;
    const next = {
      ...stored,
      ...collection,
      event,
      described,
      holdsLogged,
      exclusion,
      slots: [...slots],
    };
    reshapeTypedRows(db, stored, next);
    if (dropsMore(before, after)) dropValues(db, next);
    if (rowEffectsOf(stored) !== rowEffectsOf(next)) recalculate(db, next);
  }
  // A new, retyped or readmitted field moves no record's modified time, so only a full scan brings its values.
  if (reshaped) resetPull(db, stored.key);
}

function signatureOf({ id, type, hidden }: Field): string {
  return `${id} ${type} ${hidden === true}`;
}

function fieldShapesOf(
  { fields }: Collection,
  stored: StoredCollection | undefined,
  shape: number,
): Record<string, number> {
  const unchanged = new Set(stored?.fields.map(signatureOf));
  const shapeOfField = (field: Field): number =>
    unchanged.has(signatureOf(field)) ? (stored?.fieldShapes[field.id] ?? 0) : shape;
  return Object.fromEntries(fields.map((field) => [field.id, shapeOfField(field)]));
}

/** The parts of a definition that stored rows and their indexes depend on. */
function shapeOf({ fields, described, titleFields, event, archivedField }: Collection): string {
  const types = (described ?? fields).map(signatureOf).sort();
  return JSON.stringify([types, titleFields, archivedField, { ...event, types: undefined }]);
}

/** Drops a collection's records and cursor. Its definition stays, for unsent work and for later. */
export function forgetRecords(db: MirrorDb, collectionKey: number): void {
  db.transaction(() => {
    emptyCollection(db, collectionKey);
    resetPull(db, collectionKey);
    updatePullState(db, collectionKey, { refreshedAt: null, windowAt: null });
  });
}

export function forgetConnectionsExcept(db: MirrorDb, keptIds: readonly string[]): void {
  const others = db.all(
    db.query.selectFrom('connections').select('id').where('id', 'not in', keptIds),
  );
  for (const { id } of others) {
    db.transaction(() => {
      for (const { key } of readCatalog(db).of(id)) forgetRecords(db, key);
      db.run(db.query.deleteFrom('collections').where('connection_id', '=', id));
      db.run(db.query.deleteFrom('connections').where('id', '=', id));
      touchCatalog(db);
    });
  }
}
