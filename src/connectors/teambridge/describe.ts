import { titleOf, type Collection } from '../../domain/collections.ts';
import type { Account, Person } from '../../domain/connections.ts';
import { invalidInput, toProblem } from '../../domain/errors.ts';
import { fold } from '../../domain/fold.ts';
import { findByName } from '../../domain/names.ts';
import type { ConnectorContext, Schema } from '../connector.ts';
import { concernsOneCollection } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { path } from '../http/path.ts';
import { toText } from '../wire-values.ts';
import { toCollection } from './collections.ts';
import { documentSupport, isUsersName } from './documents.ts';
import { fieldCalled, toFields } from './fields.ts';
import { openRecords } from './records.ts';
import { collectionsReply, fieldsReply, type Catalogue } from './replies.ts';
import { readSettings } from './settings.ts';

type Listed = Catalogue['collections'][number];

async function readCatalogue(http: HttpClient): Promise<Catalogue> {
  return (await http.read({ path: '/v1/collections' }, collectionsReply)).body;
}

function usersIn({ collections }: Catalogue): Listed | undefined {
  return collections.find(({ name }) => isUsersName(name));
}

async function readCollection(
  http: HttpClient,
  { id, name }: Listed,
  usersId: string | undefined,
  activities = '',
): Promise<Collection> {
  const { body } = await http.read({ path: path`/v1/collections/${id}/fields` }, fieldsReply);
  const title = name.trim();
  // Tasks are reported to refuse creates, so they are tried only where the user maps them.
  const canCreate = fold(title) !== 'tasks' || [id, 'tasks'].includes(fold(activities));
  const isUsers = id === usersId;
  const collection = toCollection(id, title, toFields(body, usersId), { isUsers, canCreate });
  return { ...collection, documents: documentSupport(isUsers) };
}

async function readPeople(http: HttpClient, users: Collection, zone: string): Promise<Person[]> {
  const email = users.fields.find(({ type }) => type === 'email')?.id ?? '';
  const archived = fieldCalled(users.fields, /^archived$/i)?.id ?? '';
  const people = (await openRecords(http, users, zone).all()).map(({ id, values }) => ({
    id,
    name: titleOf(users, values),
    email: toText(values[email]),
    inactive: values[archived] === true,
  }));
  return people.sort((a, b) => a.name.localeCompare(b.name) || a.id.localeCompare(b.id));
}

export async function describe(
  http: HttpClient,
  { settings, clock }: ConnectorContext,
  previous: Schema | undefined,
): Promise<Schema> {
  const catalogue = await readCatalogue(http);
  const usersId = usersIn(catalogue)?.id;
  const collections: Collection[] = [];
  const unreadable: Schema['unreadable'][number][] = [];
  let people = previous?.people ?? [];
  for (const listed of catalogue.collections) {
    try {
      const collection = await readCollection(http, listed, usersId, settings.activities);
      if (listed.id === usersId) people = await readPeople(http, collection, clock.zone());
      collections.push(collection);
    } catch (error) {
      if (!concernsOneCollection(error)) throw error;
      unreadable.push({ id: listed.id, title: listed.name.trim(), problem: toProblem(error) });
    }
  }
  return { collections, unreadable, people, roles: [] };
}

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
  const { protocol, host, hostname } = new URL(context.url);
  // Plain HTTP means loopback, where a port lasts only as long as its server.
  const address = protocol === 'http:' ? hostname : host;
  const user = context.settings.user?.trim();
  return {
    id: catalogue.metadata?.accountId ?? readSettings(context).accountId ?? address,
    name: 'Teambridge',
    user: user ? await findUser(http, usersIn(catalogue), user, context.clock.zone()) : null,
  };
}
