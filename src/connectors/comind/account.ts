import { z } from 'zod';
import type { Account, Person } from '../../domain/connections.ts';
import { findByName } from '../../domain/names.ts';
import type { ConnectorContext } from '../connector.ts';
import { ifAvailable } from '../failures.ts';
import { serverName } from '../http/api-url.ts';
import type { HttpClient } from '../http/client.ts';
import { toText, type JsonObject } from '../wire-values.ts';
import { readAllRows, readRows } from './api.ts';
import { firstText, META, readEither } from './discovery.ts';

/** What the server says of the caller. Where it says nothing, a listing proves the address and token. */
async function readCaller(http: HttpClient): Promise<JsonObject> {
  const read = readEither(http, '/common', '/apialpha.ashx/common', z.looseObject({}));
  const common = await ifAvailable(read, null);
  if (!common) await readRows(http, { app: { workspace: META, alias: 'WORKSPACE' }, limit: 1 });
  return common ?? {};
}

export async function readPeople(http: HttpClient): Promise<Person[]> {
  const users = readAllRows(http, { app: { workspace: META, alias: 'USER' } });
  return (await ifAvailable(users, [])).map((row) => ({
    id: row.id,
    name: firstText(row, ['title', 'name', 'email']) ?? 'Unnamed user',
    email: toText(row.email),
  }));
}

export async function readAccount(
  http: HttpClient,
  { url, settings }: ConnectorContext,
): Promise<Account> {
  const common = await readCaller(http);
  const id = firstText(common, ['user_id', 'account_id', 'id']);
  const name = firstText(common, ['user_name', 'name']);
  const people = await readPeople(http);
  const namesakes = people.filter((person) => person.name === name);
  const user = settings.user
    ? findByName(people, settings.user, {
        kind: 'user',
        namesOf: (each) => [each.id, each.email, each.name],
      })
    : (people.find((person) => person.id === id) ??
      (namesakes.length === 1 ? namesakes[0] : undefined) ??
      (id && name ? { id, name } : null));
  return { id: serverName(url), name: new URL(url).hostname, user };
}
