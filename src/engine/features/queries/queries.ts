import { isMirrored } from '../../../domain/connections.ts';
import type { Field } from '../../../domain/fields.ts';
import {
  defaultColumns,
  sourceIn,
  sourceValues,
  type Scope,
  type Source,
} from '../../../domain/query/source.ts';
import type { View } from '../../../domain/query/view.ts';
import type { StoredCollection } from '../../../store/mirror/catalog.ts';
import type { Query } from '../../../store/query/statement.ts';
import { keyBatches } from '../../../store/query/rows.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { connectionAt, type CollectionAddress } from '../../runtime/lookups.ts';
import { presenterFor } from '../records/presenter.ts';
import type { RecordView } from '../records/views.ts';

export function scopeAt(context: ReadContext, connectionId: string): Scope<StoredCollection> {
  const connection = connectionAt(context, connectionId);
  const catalog = context.store.catalog();
  const { people } = catalog.teamOf(connectionId);
  const collections = catalog.of(connectionId);
  const leftOut = collections.filter((each) => !isMirrored(connection, each)).map(({ id }) => id);
  return { collections, people, me: connection.account.user?.id ?? null, leftOut };
}

export function queryAt(context: ReadContext, address: CollectionAddress): Query {
  const { store, clock } = context;
  const scope = scopeAt(context, address.connectionId);
  const source = sourceIn(scope, address.collectionId);
  return { db: store.mirror, scope, source, now: clock.now(), zone: clock.zone() };
}

export function columnsOf(source: Source, view: View): Field[] {
  const chosen = view.columns.flatMap((id) => source.fields.find((field) => field.id === id) ?? []);
  return chosen.length > 0 ? chosen : defaultColumns(source);
}

export function rowsOf(
  context: ReadContext,
  source: Source,
  keys: readonly number[],
): RecordView[] {
  const present = presenterFor(context);
  return present.load(keys).flatMap((stored) => {
    const record = present.record(stored);
    const member = source.members.find(({ collection }) => collection.id === record.collectionId);
    return member ? [{ ...record, values: sourceValues(member, record) }] : [];
  });
}

/** All of a view's rows in order, a batch at a time. The caller may await between batches. */
export function* viewRows(context: ReadContext, view: View): Generator<RecordView[]> {
  const query = queryAt(context, view);
  for (const keys of keyBatches(query, view)) yield rowsOf(context, query.source, keys);
}
