import type { Account, Connection } from '../../../domain/connections.ts';
import { SatchelError } from '../../../domain/errors.ts';
import { counted } from '../../../domain/wording.ts';
import { listDrafts } from '../../../store/journal/drafts.ts';
import { openStandings } from '../../../store/journal/outbox.ts';
import type { ReadContext } from '../../runtime/context.ts';

/** Outbox entries and drafts. */
export function unsentCount({ store }: ReadContext, connectionId: string): number {
  const unsent = [...openStandings(store.journal), ...listDrafts(store.journal)];
  return unsent.filter((each) => each.connectionId === connectionId).length;
}

/** Refuses credentials that would send one person's unsent work in another's name. */
export function checkSameSender(context: ReadContext, old: Connection, next: Account): void {
  const [before, after] =
    old.account.sender && next.sender
      ? [old.account.sender, next.sender]
      : [old.account.user, next.user];
  const unsent = before && before.id !== after?.id ? unsentCount(context, old.id) : 0;
  if (!before || unsent === 0) return;
  const name = after?.name ?? 'someone else';
  throw new SatchelError(
    'other-user',
    `These credentials belong to ${name}. ${counted(unsent, 'unsent change')} by ${before.name} would be sent in the name of ${name}.`,
  );
}
