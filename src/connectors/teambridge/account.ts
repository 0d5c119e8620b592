import type { Account, Person } from '../../domain/connections.ts';
import { invalidInput } from '../../domain/errors.ts';
import { findByName } from '../../domain/names.ts';
import type { ConnectorContext } from '../connector.ts';
import { orElse } from '../failures.ts';
import { serverName } from '../http/api-url.ts';
import type { HttpClient } from '../http/client.ts';
import { findBuiltIn, provenBuiltIn } from './built-ins.ts';
import { collectionOf, readCatalogue, readFields, readPeople } from './describe.ts';
import type { Listed, WireField } from './replies.ts';
import { readSettings } from './settings.ts';

/** Where no type tells, it reads field lists until one has a link to the users. */
async function findUsers(http: HttpClient, all: readonly Listed[]): Promise<Listed | undefined> {
  const fields: WireField[] = [];
  for (const listed of all) {
    if (provenBuiltIn('user', all, fields)) break;
    fields.push(...(await orElse(readFields(http, listed), ['forbidden', 'not-found'], [])));
  }
  return findBuiltIn('user', all, fields);
}

async function findUser(
  http: HttpClient,
  all: readonly Listed[],
  name: string,
  zone: string,
): Promise<Person> {
  const listed = await findUsers(http, all);
  if (!listed)
    throw invalidInput('This account shows no Users collection, so leave the user setting empty.');
  const users = collectionOf(
    listed,
    await readFields(http, listed),
    new Map([[listed.id, 'user']]),
  );
  const email = name.includes('@') && users.fields.find(({ type }) => type === 'email');
  const filtered = email
    ? await orElse(readPeople(http, users, zone, { [`${email.id}_is`]: name }), ['refused'], [])
    : [];
  // A name needs the whole list, and so may an email in another case.
  const people = filtered.length > 0 ? filtered : await readPeople(http, users, zone);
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
    user: user ? await findUser(http, catalogue.collections, user, context.clock.zone()) : null,
  };
}
