import { titleOf, type Collection } from '../../domain/collections.ts';
import type { Person } from '../../domain/connections.ts';
import { fold } from '../../domain/fold.ts';
import type { ConnectorContext, Schema } from '../connector.ts';
import { unreadable, type Unreadable } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { path } from '../http/path.ts';
import { toText } from '../wire-values.ts';
import { toCollection } from './collections.ts';
import { documentSupport, isUsersName } from './documents.ts';
import { fieldCalled, toFields } from './fields.ts';
import { openRecords } from './records.ts';
import { collectionsReply, fieldsReply, type Catalogue } from './replies.ts';

export type Listed = Catalogue['collections'][number];

export async function readCatalogue(http: HttpClient): Promise<Catalogue> {
  return (await http.read({ path: '/v1/collections' }, collectionsReply)).body;
}

export function usersIn({ collections }: Catalogue): Listed | undefined {
  return collections.find(({ name }) => isUsersName(name));
}

export async function readCollection(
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

export async function readPeople(
  http: HttpClient,
  users: Collection,
  zone: string,
): Promise<Person[]> {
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
  const setAside: Unreadable[] = [];
  let people = previous?.people ?? [];
  for (const listed of catalogue.collections) {
    try {
      const collection = await readCollection(http, listed, usersId, settings.activities);
      if (listed.id === usersId) people = await readPeople(http, collection, clock.zone());
      collections.push(collection);
    } catch (error) {
      setAside.push(unreadable(listed.id, listed.name.trim(), error));
    }
  }
  return { collections, unreadable: setAside, people, roles: [] };
}
