import type { Account, Person } from '../../domain/connections.ts';
import { invalidInput } from '../../domain/errors.ts';
import { findByName } from '../../domain/names.ts';
import type { ConnectorContext } from '../connector.ts';
import { serverName } from '../http/api-url.ts';
import type { HttpClient } from '../http/client.ts';
import { readCatalogue, readCollection, readPeople, usersIn, type Listed } from './describe.ts';
import { readSettings } from './settings.ts';

async function findUser(
  http: HttpClient,
  users: Listed | undefined,
  name: string,
  zone: string,
): Promise<Person> {
  if (!users)
    throw invalidInput('This account shows no Users collection, so leave the user setting empty.');
  const people = await readPeople(http, await readCollection(http, users, users.id), zone);
  return findByName(people, name, {
    kind: 'Teambridge user',
    namesOf: (person) => [person.id, person.email, person.name],
  });
}

/** The credentials belong to an app, so a setting says who the user is. */
export async function readAccount(http: HttpClient, context: ConnectorContext): Promise<Account> {
  const catalogue = await readCatalogue(http);
  const user = context.settings.user?.trim();
  return {
    id: catalogue.metadata?.accountId ?? readSettings(context).accountId ?? serverName(context.url),
    name: 'Teambridge',
    user: user ? await findUser(http, usersIn(catalogue), user, context.clock.zone()) : null,
  };
}
