import { z } from 'zod';
import { fieldById, type Collection } from '../../../domain/collections.ts';
import type { Team } from '../../../domain/connections.ts';
import { invalidInput } from '../../../domain/errors.ts';
import { findByName } from '../../../domain/names.ts';
import { COLLECTION_REF, RECORD_REF } from '../../../domain/refs.ts';
import { listConnections } from '../../../store/journal/connections.ts';
import { linkingGroups, linkingKeys } from '../../../store/mirror/records.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import {
  collectionAddress,
  collectionAt,
  connectionAddress,
  recordAddress,
  recordAt,
  type CollectionAddress,
  type RecordAddress,
} from '../../runtime/lookups.ts';
import { presenterFor } from './presenter.ts';
import type { RelatedGroup } from './views.ts';

const RELATED_SHOWN = 50;

function resolveCollection(
  { store }: ReadContext,
  connectionName: string,
  name: string,
): CollectionAddress {
  const connection = findByName(listConnections(store.journal), connectionName, {
    kind: 'connection',
    namesOf: (candidate) => [candidate.name],
  });
  const collection = findByName(store.catalog().of(connection.id), name, {
    kind: 'collection',
    namesOf: (candidate) => [candidate.id, candidate.name, candidate.title, candidate.name],
  });
  return { connectionId: connection.id, collectionId: collection.id };
}

export const recordHandlers = {
  getCollection: handler(
    { window: true, lane: 'quick' },
    collectionAddress,
    (context: ReadContext, address): Collection => collectionAt(context, address),
  ),

  getTeam: handler(
    { window: true, lane: 'quick' },
    connectionAddress,
    ({ store }: ReadContext, { connectionId }): Team => store.catalog().teamOf(connectionId),
  ),

  getRecord: handler(
    { window: true, lane: 'quick' },
    recordAddress,
    (context: ReadContext, address) => presenterFor(context).record(recordAt(context, address)),
  ),

  /** Records that link to this one. Its own links are among its values. */
  getRelated: handler(
    { window: true, lane: 'quick' },
    recordAddress,
    (context: ReadContext, address): RelatedGroup[] => {
      const present = presenterFor(context);
      const { mirror } = context.store;
      const { id, collection: own } = recordAt(context, address);
      // Those are listed as its documents.
      const { collectionId: heldId, ownerField } = own.documents?.heldIn ?? {};
      const groups = linkingGroups(mirror, id);
      return present.catalog.of(address.connectionId).flatMap((collection) =>
        groups
          .filter(({ collectionKey }) => collectionKey === collection.key)
          .filter(({ slot }) => collection.id !== heldId || collection.slots[slot] !== ownerField)
          .map((group) => ({
            connectionId: collection.connectionId,
            collectionId: collection.id,
            title: collection.title,
            via: fieldById(collection, collection.slots[group.slot])?.label ?? '',
            total: group.total,
            records: present
              .load(linkingKeys(mirror, id, group, RELATED_SHOWN))
              .map(present.summary),
          })),
      );
    },
  ),

  /** Reads `NAME/COLLECTION`. */
  resolveCollectionRef: handler(
    { lane: 'quick' },
    z.object({ ref: z.string() }),
    (context: ReadContext, { ref }) => {
      const [, connection, collection] = COLLECTION_REF.exec(ref) ?? [];
      if (!connection || !collection)
        throw invalidInput(`"${ref}" is not of the form NAME/COLLECTION.`);
      return resolveCollection(context, connection, collection);
    },
  ),

  /** Reads `NAME/COLLECTION/REMOTE_ID`. */
  resolveRecordRef: handler(
    { lane: 'quick' },
    z.object({ ref: z.string() }),
    (context: ReadContext, { ref }): RecordAddress => {
      const [, connection, collection, id] = RECORD_REF.exec(ref) ?? [];
      if (!connection || !collection || !id) {
        throw invalidInput(`"${ref}" is not of the form NAME/COLLECTION/REMOTE_ID.`);
      }
      const address = resolveCollection(context, connection, collection);
      return { ...address, id: recordAt(context, { ...address, id }).id };
    },
  ),
};
