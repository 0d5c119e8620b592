import type { Collection } from '../../domain/collections.ts';
import type { Team } from '../../domain/connections.ts';
import type { Problem } from '../../domain/errors.ts';
import type { MirrorDb } from './tables.ts';

export interface StoredCollection extends Collection {
  readonly key: number;
  readonly connectionId: string;
  readonly slots: readonly string[];
  readonly shape: number;
  readonly fieldShapes: Readonly<Record<string, number>>;
  readonly unreadable: Problem | null;
}

/** The mirror's collections and teams, parsed once and again only when any process changes them. */
export interface Catalog {
  readonly collections: readonly StoredCollection[];
  byKey(key: number): StoredCollection;
  of(connectionId: string): StoredCollection[];
  find(connectionId: string, collectionId: string): StoredCollection | undefined;
  teamOf(connectionId: string): Team;
}

export function catalogReader(db: MirrorDb): () => Catalog {
  let cached: { readonly version: number | undefined; readonly catalog: Catalog } | undefined;
  return () => {
    const version = db.get(db.query.selectFrom('catalog').select('version'))?.version;
    if (!cached || cached.version !== version) cached = { version, catalog: readCatalog(db) };
    return cached.catalog;
  };
}

export function readCatalog(db: MirrorDb): Catalog {
  const collections = db
    .all(db.query.selectFrom('collections').selectAll().orderBy('position').orderBy('key'))
    .map((row): StoredCollection => ({
      ...(JSON.parse(row.definition) as Collection),
      key: row.key,
      connectionId: row.connection_id,
      slots: JSON.parse(row.slots) as string[],
      shape: row.shape,
      fieldShapes: JSON.parse(row.field_shapes) as Record<string, number>,
      unreadable: row.unreadable === null ? null : (JSON.parse(row.unreadable) as Problem),
    }));
  const byKey = new Map(collections.map((collection) => [collection.key, collection]));
  const teams = new Map(
    db
      .all(db.query.selectFrom('connections').select(['id', 'team']))
      .map(({ id, team }) => [id, JSON.parse(team) as Team]),
  );
  const of = (connectionId: string): StoredCollection[] =>
    collections.filter((collection) => collection.connectionId === connectionId);
  return {
    collections,
    byKey: (key) => {
      const collection = byKey.get(key);
      if (!collection) throw new Error('A record belongs to no collection.');
      return collection;
    },
    of,
    find: (connectionId, collectionId) => of(connectionId).find(({ id }) => id === collectionId),
    teamOf: (connectionId) => teams.get(connectionId) ?? { people: [], roles: [] },
  };
}

export function touchCatalog(db: MirrorDb): void {
  // Random, not a count: a version read inside a rolled-back transaction must not come again.
  db.exec('UPDATE catalog SET version = random() >> 12');
}

export function recordCounts(db: MirrorDb): Map<number, number> {
  const rows = db.all(db.query.selectFrom('collections').select(['key', 'record_count']));
  return new Map(rows.map((row) => [row.key, row.record_count]));
}
