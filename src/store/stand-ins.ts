import type { Entry } from '../domain/outbox.ts';
import { holdsAll } from '../domain/tidying.ts';
import { applyChanges } from '../domain/values.ts';
import { isClaimed } from './journal/aliases.ts';
import type { JournalDb } from './journal/tables.ts';
import type { Catalog, StoredCollection } from './mirror/catalog.ts';
import { mirroredLookalikes } from './mirror/lookalikes.ts';
import { recordsByKey } from './mirror/records.ts';
import type { MirrorDb } from './mirror/tables.ts';

/**
 * Whether a pull has brought the activity that a create with a lost reply seems to have made. The
 * create's own row is then left out, so that it does not show twice. This settles nothing: the
 * entry stays in the outbox until a push has looked it up.
 */
export function hasStandIn(
  files: { readonly journal: JournalDb; readonly mirror: MirrorDb; catalog(): Catalog },
  collection: StoredCollection,
  { id: mark, op, state, candidates, changes, twins, connectionId }: Entry,
): boolean {
  if (!collection.event || op !== 'create' || state !== 'unknown' || candidates) return false;
  const sent = applyChanges({}, changes);
  const keys = mirroredLookalikes(files.mirror, collection, sent)
    .filter(({ id }) => !twins?.includes(id) && !isClaimed(files.journal, connectionId, id))
    .map(({ key }) => key);
  const { markerField } = collection;
  return recordsByKey(files.mirror, files.catalog(), keys).some(({ values }) =>
    markerField ? values[markerField] === mark : twins && holdsAll(collection, values, sent),
  );
}
