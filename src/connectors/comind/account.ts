import { z } from 'zod';
import type { Account, Person } from '../../domain/connections.ts';
import { findByName } from '../../domain/names.ts';
import type { ConnectorContext } from '../connector.ts';
import { ifAvailable } from '../failures.ts';
import { serverName } from '../http/api-url.ts';
import type { HttpClient, Reply } from '../http/client.ts';
import { firstText, toText, type JsonObject } from '../wire-values.ts';
import { either } from './either.ts';
import { META, readAllRows, readRows } from './rows.ts';
import { namedAliases, readWorkspace, workspaceAliases, WORKSPACES } from './workspaces.ts';

/** Any of the routes that workspaces are found by proves the address and the token. */
async function proveAccess(http: HttpClient, workspaces: string | undefined): Promise<void> {
  const [named] = namedAliases(workspaces);
  if (await ifAvailable(readRows(http, { app: WORKSPACES, limit: 1 }), null)) return;
  await (named ? readWorkspace(http, named) : readRows(http, { app: null, limit: 1 }));
}

/** What the server says of the caller, which may be nothing. */
async function readCaller(http: HttpClient, workspaces: string | undefined): Promise<JsonObject> {
  const read = (path: string): Promise<Reply<JsonObject>> => http.read({ path }, z.looseObject({}));
  const common = await ifAvailable(
    either(read('/common'), () => read('/apialpha.ashx/common')),
    null,
  );
  if (!common) await proveAccess(http, workspaces);
  return common?.body ?? {};
}

async function userOfWorkspace(
  http: HttpClient,
  workspaces: string | undefined,
): Promise<string | undefined> {
  const [alias] = await ifAvailable(workspaceAliases(http, workspaces), []);
  const workspace = alias ? await ifAvailable(readWorkspace(http, alias), null) : null;
  return toText(workspace?.current_user_id);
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
  const common = await readCaller(http, settings.workspaces);
  const guessed = firstText(common, ['user_id', 'account_id', 'id']);
  const name = firstText(common, ['user_name', 'name']);
  const people = await readPeople(http);
  const id = people.some((person) => person.id === guessed)
    ? guessed
    : ((await userOfWorkspace(http, settings.workspaces)) ?? guessed);
  const namesakes = people.filter((person) => person.name === name);
  const user = settings.user
    ? findByName(people, settings.user, {
        kind: 'user',
        namesOf: (each) => [each.id, each.email, each.name],
      })
    : (people.find((person) => person.id === id) ??
      (namesakes.length === 1 ? namesakes[0] : undefined) ??
      (id && name ? { id, name } : null));
  const sender = name && { id: id ?? name, name };
  return { id: serverName(url), name: new URL(url).hostname, user, ...(sender && { sender }) };
}
