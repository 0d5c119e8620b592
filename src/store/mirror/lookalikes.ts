import { titleOf, type Collection } from '../../domain/collections.ts';
import { eventOf } from '../../domain/events.ts';
import { fold } from '../../domain/fold.ts';
import { spaced } from '../../domain/tidying.ts';
import { refsOf, type Values } from '../../domain/values.ts';
import type { StoredCollection } from './catalog.ts';
import { LANE, type MirrorDb } from './tables.ts';

const MOST = 200;

/** What two copies of one create would have in common, and an index can find. */
type Likeness =
  | { readonly by: 'link' | 'title'; readonly value: string }
  | { readonly by: 'due'; readonly value: number };

export function likenessOf(collection: Collection, values: Values): Likeness {
  const { actsOn, event } = collection;
  // The platform stamps a comment or a logged activity itself, so its time says nothing.
  const [target] = refsOf(values[actsOn ?? '']);
  if (target) return { by: 'link', value: target.id };
  const at = event?.kind === 'scheduled' && eventOf(collection, values)?.at;
  if (at) return { by: 'due', value: Math.floor(Date.parse(at) / 60_000) * 60_000 };
  return { by: 'title', value: fold(spaced(titleOf(collection, values))) };
}

const SOURCES = {
  link: `links CROSS JOIN records ON key = source_key
    WHERE target_id = @value AND lane = ${LANE.past} AND`,
  due: `events CROSS JOIN records ON key = record_key
    WHERE open = 1 AND collection = @collectionKey AND timing IN ('date', 'time')
      AND at >= @value AND at < @value + 60000 AND`,
  title: 'records WHERE folded_title IN (@value, @asTyped) AND',
};

/** The platform's own records that a create of `values` could be taken for, the latest first. */
export function mirroredLookalikes(
  db: MirrorDb,
  collection: StoredCollection,
  values: Values,
): { readonly id: string; readonly key: number }[] {
  const { by, value } = likenessOf(collection, values);
  return db.raw(
    `SELECT id, key FROM ${SOURCES[by]} collection_key = @collectionKey
       AND (pending IS NULL OR server_data IS NOT NULL) ORDER BY key DESC LIMIT ${MOST}`,
    { value, asTyped: fold(titleOf(collection, values)), collectionKey: collection.key },
  );
}

/** The key of each record that has a mark, by that mark. It reads the whole collection. */
export function keysByMark(db: MirrorDb, collection: StoredCollection): Map<string, number> {
  const slot = collection.slots.indexOf(collection.markerField ?? '');
  if (slot < 0) return new Map();
  const rows = db.raw<{ mark: string; key: number }>(
    `SELECT data ->> @path AS mark, key FROM records
     WHERE collection_key = @collectionKey AND mark IS NOT NULL`,
    { path: `$[${slot}]`, collectionKey: collection.key },
  );
  return new Map(rows.map(({ mark, key }) => [mark, key]));
}
