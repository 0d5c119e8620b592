import { z } from 'zod';
import { RemoteError } from '../../domain/errors.ts';
import { ifAvailable, orElse } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { path } from '../http/path.ts';
import { readAllRows, readRows, type App } from './api.ts';
import { firstText, META, readEither } from './discovery.ts';

const workspaceShape = z.object({
  title: z.unknown().optional(),
  tabs: z.array(
    z.object({ process_alias: z.string().nullish(), resolved_caption: z.unknown().optional() }),
  ),
});
type Workspace = z.output<typeof workspaceShape>;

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
  const workspace = await ifAvailable(readWorkspace(http, app.workspace), null);
  if (workspace?.tabs.some((tab) => tab.process_alias === app.alias)) return;
  // Not 'forbidden', which on one record means that it should leave the mirror.
  throw new RemoteError(
    'not-found',
    `Comind.work no longer shows ${app.workspace}!${app.alias} to this token. Ask your administrator for access.`,
  );
}
