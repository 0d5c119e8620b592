import { ASSUMED_MINUTES } from '../../../domain/agenda.ts';
import { MINUTE } from '../../../domain/clock.ts';
import { isDateOnly } from '../../../domain/time.ts';
import { agendaRows, unsentRows, type Owners } from '../../../store/mirror/agenda.ts';
import { isActivityCollection } from '../activities/activity-values.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { colleagueId, memberships, ownersIn, type Membership } from './members.ts';

/** Who would be busy, and when. */
export interface Slot {
  readonly connectionId: string;
  readonly at: string | null;
  readonly assignee?: string;
  readonly role?: string;
}

/** Enough to name a few, from each connection. */
const MOST = 4;

/** What the slot's owner has in another connection, or in the slot's own. */
function sameOwner(home: Membership, { assignee, role }: Slot, there: Membership): Owners | null {
  const isMine = assignee ? assignee === home.me?.id : !role || home.me?.roleIds?.includes(role);
  if (isMine) return there.me ? ownersIn(there, 'mine') : { unassigned: true };
  if (there === home) return assignee ? { personId: assignee } : { roleIds: role ? [role] : [] };
  const person = home.people.find(({ id }) => id === assignee);
  return person ? ownersIn(there, { colleague: colleagueId(home, person) }) : null;
}

/** Gives the keys of the activities that take up a slot. Tasks and all-day activities take up none. */
export function overlapFinder(context: ReadContext): (slot: Slot) => readonly number[] {
  const { mirror } = context.store;
  const catalog = context.store.catalog();
  const all = memberships(context);
  const sources = all.flatMap((membership) =>
    catalog
      .of(membership.connectionId)
      .filter(isActivityCollection)
      .map(({ key }) => {
        const cancelled = unsentRows(mirror, key).filter(({ op }) => op === 'delete');
        return { membership, collectionKey: key, gone: new Set(cancelled.map((row) => row.key)) };
      }),
  );

  const find = (slot: Slot): number[] => {
    const home = all.find(({ connectionId }) => connectionId === slot.connectionId);
    if (!home || slot.at === null || isDateOnly(slot.at)) return [];
    const [at, length] = [Date.parse(slot.at), ASSUMED_MINUTES * MINUTE];
    const span = { timing: 'time', from: at - length + 1, to: at + length } as const;
    return sources.flatMap(({ membership, collectionKey, gone }) => {
      const owners = sameOwner(home, slot, membership);
      if (!owners) return [];
      return agendaRows(mirror, { ...span, collectionKey, index: 'open', owners }, MOST + gone.size)
        .map(({ key }) => key)
        .filter((key) => !gone.has(key));
    });
  };

  // Imported activities often share one time, and each search would cross all of them.
  const found = new Map<string, number[]>();
  return (slot) => {
    const id = JSON.stringify([slot.connectionId, slot.at, slot.assignee, slot.role]);
    const keys = found.get(id) ?? find(slot);
    found.set(id, keys);
    return keys;
  };
}
