import { z } from 'zod';
import type { Account, Person } from '../../domain/connections.ts';
import { RemoteError } from '../../domain/errors.ts';
import { findByName } from '../../domain/names.ts';
import type { ConnectorContext } from '../connector.ts';
import { hasCode, orElse } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { path } from '../http/path.ts';
import { toText, type JsonObject } from '../wire-values.ts';
import { readAllRows, readRows, type App } from './api.ts';

const META = 'METAMETA';

const workspaceShape = z.object({
  title: z.unknown().optional(),
  tabs: z.array(
    z.object({ process_alias: z.string().nullish(), resolved_caption: z.unknown().optional() }),
  ),
});
export type Workspace = z.output<typeof workspaceShape>;

function firstText(row: JsonObject, keys: readonly string[]): string | undefined {
  return keys.map((key) => toText(row[key])).find((text) => text && text !== META);
}

/** Servers differ in which of two paths they serve. */
async function readEither<T>(
  http: HttpClient,
  first: string,
  second: string,
  shape: z.ZodType<T>,
): Promise<T> {
  try {
    return (await http.read({ path: first }, shape)).body;
  } catch (error) {
    if (!hasCode(error, 'not-found', 'wrong-address')) throw error;
    return (await http.read({ path: second }, shape)).body;
  }
}

export async function readPeople(http: HttpClient): Promise<Person[]> {
  const users = readAllRows(http, { app: { workspace: META, alias: 'USER' } });
  return (await orElse(users, ['forbidden', 'not-found'], [])).map((row) => ({
    id: row.id,
    name: firstText(row, ['title', 'name', 'email']) ?? 'Unnamed user',
    email: toText(row.email),
  }));
}

export async function readAccount(
  http: HttpClient,
  { url, settings }: ConnectorContext,
): Promise<Account> {
  const common = await readEither(http, '/common', '/apialpha.ashx/common', z.looseObject({}));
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
  // There is no tenant id. A server on this computer may change its port between runs.
  const { protocol, host, hostname } = new URL(url);
  return { id: protocol === 'http:' ? hostname : host, name: hostname, user };
}

export async function workspaceAliases(http: HttpClient, setting = ''): Promise<string[]> {
  const named = setting.split(/[\s,]+/).filter(Boolean);
  if (named.length > 0) return [...new Set(named)];
  const listed = readAllRows(http, { app: { workspace: META, alias: 'WORKSPACE' } });
  const aliases = (await orElse(listed, ['forbidden', 'not-found'], [])).flatMap(
    (row) => firstText(row, ['alias', 'workspace_alias', 'project_alias']) ?? [],
  );
  if (aliases.length > 0) return [...new Set(aliases)];
  throw new RemoteError(
    'forbidden',
    'Comind.work lists no workspaces for this token. Check its access, or enter their aliases in the Workspaces setting.',
  );
}

export function readWorkspace(http: HttpClient, alias: string): Promise<Workspace> {
  return readEither(
    http,
    path`/projects/${alias}`,
    path`/projects/${alias}!WORKSPACE`,
    workspaceShape,
  );
}

/** A forbidden app reads as empty, even by id. Throws unless an absence in it can be believed. */
export async function checkStillVisible(http: HttpClient, app: App): Promise<void> {
  if ((await readRows(http, { app, limit: 1 })).rows.length > 0) return;
  const workspace = await orElse(
    readWorkspace(http, app.workspace),
    ['forbidden', 'not-found'],
    null,
  );
  if (workspace?.tabs.some((tab) => tab.process_alias === app.alias)) return;
  // Not 'forbidden', which on one record means that it should leave the mirror.
  throw new RemoteError(
    'not-found',
    `Comind.work no longer shows ${app.workspace}!${app.alias} to this token. Ask your administrator for access.`,
  );
}
