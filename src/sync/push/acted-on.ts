import { actedOn } from '../../domain/history.ts';
import { linkTarget } from '../../store/mirror/records.ts';
import { unlessForbidden } from '../context.ts';
import type { Attempt } from './attempt.ts';
import { reread } from './reread.ts';

/** An action can change its record's fields and leave the modified time alone. */
export async function rereadActedOn({ context, collection, entry }: Attempt): Promise<void> {
  const { store } = context;
  for (const id of actedOn(collection, entry.changes)) {
    const target = linkTarget(store.mirror, store.catalog(), entry.connectionId, id)?.collection;
    if (!target) continue;
    await unlessForbidden(reread(context, target, id), null);
    context.changed('records');
  }
}
