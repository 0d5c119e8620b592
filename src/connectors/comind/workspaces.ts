import { z } from 'zod';
import { RemoteError } from '../../domain/errors.ts';
import { ifAvailable } from '../failures.ts';
import type { HttpClient, Reply } from '../http/client.ts';
import { path } from '../http/path.ts';
import { toText } from '../wire-values.ts';
import { either } from './either.ts';
import { condition, META, readAllRows, readPage, readRows, type App } from './rows.ts';

const workspaceShape = z.object({
  title: z.unknown().optional(),
  current_user_id: z.unknown().optional(),
  tabs: z.array(
    z.object({ process_alias: z.string().nullish(), resolved_caption: z.unknown().optional() }),
  ),
});
type Workspace = z.output<typeof workspaceShape>;

export const WORKSPACES: App = { workspace: META, alias: 'WORKSPACE' };

export function namedAliases(setting = ''): string[] {
  return [...new Set(setting.split(/[\s,]+/).filter(Boolean))];
}

async function listedAliases(http: HttpClient): Promise<string[]> {
  const rows = await ifAvailable(readAllRows(http, { app: WORKSPACES }), []);
  const aliases = rows.flatMap(
    (row) =>
      [row.alias, row.workspace_alias, row.project_alias]
        .map(toText)
        .find((alias) => alias && alias !== META) ?? [],
  );
  return [...new Set(aliases)];
}

/** Every record names its workspace. Each request asks for records outside those met so far. */
async function aliasesInRecords(http: HttpClient): Promise<string[]> {
  const met = new Set<string>();
  for (;;) {
    const rlx = [...met].map((alias) => condition('project_alias', '!=', alias)).join(' AND ');
    const page = await ifAvailable(readPage(http, { app: null, rlx: rlx || undefined }), null);
    const before = met.size;
    for (const alias of page?.rows.flatMap((row) => toText(row.project_alias) ?? []) ?? [])
      met.add(alias);
    if (met.size === before || page?.next === null) return [...met].filter((each) => each !== META);
  }
}

export async function workspaceAliases(http: HttpClient, setting?: string): Promise<string[]> {
  let aliases = namedAliases(setting);
  if (aliases.length === 0) aliases = await listedAliases(http);
  if (aliases.length === 0) aliases = (await aliasesInRecords(http)).sort();
  if (aliases.length > 0) return aliases;
  throw new RemoteError(
    'forbidden',
    'Comind.work shows no workspaces or records to this token. Check its access, or enter their aliases in the Workspaces setting.',
  );
}

export async function readWorkspace(http: HttpClient, alias: string): Promise<Workspace> {
  const read = (suffix: string): Promise<Reply<Workspace>> =>
    http.read({ path: path`/projects/${alias}` + suffix }, workspaceShape);
  return (await either(read(''), () => read('!WORKSPACE'))).body;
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
