import type { Person } from '../../../domain/connections.ts';
import { listConnections } from '../../../store/journal/connections.ts';
import type { Owners } from '../../../store/mirror/agenda.ts';
import type { ReadContext } from '../../runtime/context.ts';
import type { AgendaOwners, Whose } from './views.ts';

/** One connection's team, and who the user is in it. */
export interface Membership {
  readonly connectionId: string;
  readonly me: Person | null;
  readonly people: readonly Person[];
}

export function memberships({ store }: ReadContext): Membership[] {
  const catalog = store.catalog();
  return listConnections(store.journal).map(({ id, account: { user } }) => {
    const { people } = catalog.teamOf(id);
    // The team is pulled again, so it knows of roles gained since connecting.
    const me = user && { ...user, ...people.find((person) => person.id === user.id) };
    return { connectionId: id, me, people };
  });
}

/** People in two connections are the same person if their email addresses match. */
export function colleagueId({ connectionId }: Membership, { id, email }: Person): string {
  return email ? email.toLowerCase() : `${connectionId}/${id}`;
}

/** Null where nothing in the connection can be theirs. */
export function ownersIn(membership: Membership, whose: Whose): Owners | null {
  const { me, people } = membership;
  if (whose === 'everyone') return { everyone: true };
  if (whose === 'roles') return me?.roleIds?.length ? { roleIds: me.roleIds } : null;
  if (whose === 'mine') {
    return me ? { personId: me.id, roleIds: me.roleIds, unassigned: true } : { everyone: true };
  }
  const person = people.find((each) => colleagueId(membership, each) === whose.colleague);
  return person ? { personId: person.id } : null;
}

export function agendaOwners(all: readonly Membership[]): AgendaOwners {
  const names = new Map(
    all.flatMap((membership) =>
      membership.people
        .filter(({ id, inactive }) => !inactive && id !== membership.me?.id)
        .map((person) => [colleagueId(membership, person), person] as const),
    ),
  );
  const namesakes = new Map<string, number>();
  for (const { name } of names.values()) namesakes.set(name, (namesakes.get(name) ?? 0) + 1);
  const colleagues = [...names].map(([id, { name, email }]) => ({
    id,
    label: email && namesakes.get(name) !== 1 ? `${name} (${email})` : name,
  }));
  return {
    hasRoles: all.some(({ me }) => me?.roleIds?.length),
    colleagues: colleagues.sort((a, b) => a.label.localeCompare(b.label)),
  };
}
