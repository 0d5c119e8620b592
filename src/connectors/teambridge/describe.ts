import { titleOf, type Collection } from '../../domain/collections.ts';
import type { Person } from '../../domain/connections.ts';
import { fold } from '../../domain/fold.ts';
import type { ConnectorContext, Schema } from '../connector.ts';
import { unreadable, type Unreadable } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { path } from '../http/path.ts';
import { toText } from '../wire-values.ts';
import { builtInFirst, CUSTOM, kindsOf } from './built-ins.ts';
import { toCollection } from './collections.ts';
import { withDocuments } from './documents.ts';
import { toFields } from './fields.ts';
import { openRecords, type Filter } from './records.ts';
import {
  collectionsReply,
  fieldsReply,
  type Catalogue,
  type Listed,
  type WireField,
} from './replies.ts';
import { distinctTitles } from './titles.ts';

export async function readCatalogue(http: HttpClient): Promise<Catalogue> {
  return (await http.read({ path: '/v1/collections' }, collectionsReply)).body;
}

export async function readFields(http: HttpClient, { id }: Listed): Promise<WireField[]> {
  return (await http.read({ path: path`/v1/collections/${id}/fields` }, fieldsReply)).body;
}

export function collectionOf(
  { id, name }: Listed,
  fields: readonly WireField[],
  kinds: ReadonlyMap<string, string>,
  activities = '',
): Collection {
  const [title, kind] = [name.trim() || 'Unnamed', kinds.get(id) ?? CUSTOM];
  const usersId = [...kinds.keys()].find((each) => kinds.get(each) === 'user');
  // Tasks are reported to refuse creates, so they are tried only where the user maps them.
  const canCreate = kind !== 'task' || [id, fold(title)].includes(fold(activities).trim());
  return toCollection(id, title, toFields(fields, usersId), { kind, canCreate });
}

export async function readPeople(
  http: HttpClient,
  users: Collection,
  zone: string,
  filter?: Filter,
): Promise<Person[]> {
  const email = users.fields.find(({ type }) => type === 'email')?.id ?? '';
  const people = (await openRecords(http, users, zone).all(filter)).map(({ id, values }) => ({
    id,
    name: titleOf(users, values),
    email: toText(values[email]),
    inactive: values[users.archivedField ?? ''] === true,
  }));
  return people.sort((a, b) => a.name.localeCompare(b.name) || a.id.localeCompare(b.id));
}

/** `forUsers` reads the users' records, which the pull needs again a moment later. */
export async function describe(
  http: HttpClient,
  forUsers: HttpClient,
  { settings, clock, isTrial, isCheckup }: ConnectorContext,
  previous: Schema | undefined,
): Promise<Schema> {
  const { collections: all } = await readCatalogue(http);
  const setAside: Unreadable[] = [];
  const attempt = <T>({ id, name }: Listed, work: Promise<T>): Promise<T | undefined> =>
    work.catch((error: unknown) => void setAside.push(unreadable(id, name.trim(), error)));

  const fieldLists = new Map<Listed, WireField[]>();
  for (const listed of all) {
    const fields = await attempt(listed, readFields(http, listed));
    if (fields) fieldLists.set(listed, fields);
  }
  const kinds = kindsOf(all, [...fieldLists.values()].flat());
  const collections: Collection[] = [];
  let people = previous?.people ?? [];
  for (const [listed, fields] of fieldLists) {
    const collection = collectionOf(listed, fields, kinds, settings.activities);
    if (kinds.get(listed.id) === 'user' && !isTrial && !isCheckup) {
      const read = await attempt(listed, readPeople(forUsers, collection, clock.zone()));
      if (!read) continue;
      people = read;
    }
    collections.push(collection);
  }
  return {
    collections: distinctTitles(withDocuments(collections), previous?.collections ?? []).sort(
      builtInFirst,
    ),
    unreadable: setAside,
    people,
    roles: [],
  };
}
