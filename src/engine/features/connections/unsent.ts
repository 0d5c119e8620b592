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
  const before = old.account.sender ?? old.account.user;
  const after = next.sender ?? next.user;
  // A connection from 0.1.0 knows only its user, whom a platform may give another id as a sender.
  const isNamesake = !old.account.sender && before?.name === next.sender?.name;
  const unsent = before?.id === after?.id || isNamesake ? 0 : unsentCount(context, old.id);
  if (!before || unsent === 0) return;
  const name = after?.name ?? 'someone else';
  throw new SatchelError(
    'other-user',
    `These credentials belong to ${name}. ${counted(unsent, 'unsent change')} by ${before.name} would be sent in the name of ${name}.`,
  );
}
