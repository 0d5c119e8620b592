import { isMirrored } from '../../../domain/connections.ts';
import { isLocalId } from '../../../domain/outbox.ts';
import { refsOf, type Ref } from '../../../domain/values.ts';
import { currentId } from '../../../store/journal/aliases.ts';
import { pullStateOf } from '../../../store/mirror/pull-states.ts';
import { linkTarget, type StoredRecord } from '../../../store/mirror/records.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { connectionAt } from '../../runtime/lookups.ts';
import { presenterFor } from '../records/presenter.ts';

function holdsEveryRecord(context: ReadContext, connectionId: string, collectionId = ''): boolean {
  const collection = context.store.catalog().find(connectionId, collectionId);
  if (!collection || !isMirrored(connectionAt(context, connectionId), collection)) return false;
  const { scannedAt, limit, doubt, problem } = pullStateOf(context.store.mirror, collection.key);
  return scannedAt !== null && limit === undefined && !doubt && !problem;
}

/** Not on this computer, and not known to be deleted. The platform is asked before it is linked. */
export function isUnmirrored(context: ReadContext, connectionId: string, ref: Ref): boolean {
  const { store } = context;
  const id = currentId(store.journal, ref.id);
  return (
    !isLocalId(id) &&
    !linkTarget(store.mirror, store.catalog(), connectionId, id) &&
    !holdsEveryRecord(context, connectionId, ref.collection)
  );
}

/** An activity's links, less those to records known to be deleted. */
export function liveLinks(context: ReadContext, { collection, values }: StoredRecord): Ref[] {
  const labelled = presenterFor(context).labelled(collection, values);
  return collection.fields
    .filter(({ id }) => collection.event?.links.includes(id))
    .flatMap(({ id, target }) =>
      refsOf(labelled[id]).map((ref) => ({ collection: target, ...ref })),
    )
    .filter((ref) => !ref.missing || isUnmirrored(context, collection.connectionId, ref));
}
