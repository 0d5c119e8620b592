import { actedOn } from '../../domain/history.ts';
import { linkTarget } from '../../store/mirror/records.ts';
import { removeRemote, storeRemote } from '../../store/overlay.ts';
import { unlessForbidden } from '../context.ts';
import type { Attempt } from './attempt.ts';

/** An action can change its record's fields and leave the modified time alone. */
export async function rereadActedOn({ context, collection, entry }: Attempt): Promise<void> {
  const { store, connector, clock } = context;
  for (const id of actedOn(collection, entry.changes)) {
    const target = linkTarget(store.mirror, store.catalog(), entry.connectionId, id)?.collection;
    if (!target) continue;
    const record = await unlessForbidden(connector.read(target, id), null);
    if (record) storeRemote(store, target, [record], clock.now());
    else removeRemote(store, target, [id]);
    context.changed('records');
  }
}
