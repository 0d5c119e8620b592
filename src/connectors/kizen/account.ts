import { z } from 'zod';
import type { Account, Person, Team } from '../../domain/connections.ts';
import { RemoteError } from '../../domain/errors.ts';
import { hasCode, ifAvailable } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { toRefs, toText } from '../wire-values.ts';
import { nameOf, toRef } from './decode.ts';
import { readAllPages, readList } from './paging.ts';
import { anyRow, type Row } from './resource.ts';

const bootstrap = z.object({ team: anyRow, business: anyRow });

export async function readAccount(http: HttpClient): Promise<Account> {
  try {
    const { team, business } = (await http.read({ path: '/auth/bootstrap' }, bootstrap)).body;
    return { id: business.id, name: nameOf(business) ?? 'Kizen', user: toPerson(team) };
  } catch (error) {
    if (!hasCode(error, 'not-found')) throw error;
    throw new RemoteError(
      'wrong-address',
      "The server answers, but Kizen's API is not at this address. It usually ends in /api.",
      { status: error.status, surelyNotApplied: true },
    );
  }
}

export async function readTeam(http: HttpClient): Promise<Team> {
  const [members, roles] = await Promise.all([
    ifAvailable(readList(http, { path: '/team' }, anyRow), null),
    ifAvailable(readAllPages(http, { path: '/role' }, anyRow), []),
  ]);
  return {
    people: members ? members.map(toPerson) : await onlyTheCaller(http),
    roles: roles.map((role) => ({ id: role.id, label: nameOf(role) ?? 'Unnamed role' })),
  };
}

async function onlyTheCaller(http: HttpClient): Promise<Person[]> {
  const { user } = await readAccount(http);
  return user ? [user] : [];
}

function toPerson(member: Row): Person {
  const email = toText(member.email);
  const roleIds = toRefs(member.roles, toRef)?.map(({ id }) => id);
  return {
    id: member.id,
    name: nameOf(member) ?? 'Unnamed team member',
    ...(email && { email }),
    ...(roleIds && { roleIds }),
    ...(member.deleted === true && { inactive: true }),
  };
}
