import { COMMENT_ACTION, type Collection } from '../../domain/collections.ts';
import { RemoteError } from '../../domain/errors.ts';
import type { Option } from '../../domain/fields.ts';
import { fold } from '../../domain/fold.ts';
import type { ConnectorContext, Schema } from '../connector.ts';
import { ifAvailable, unreadable, type Unreadable } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { path } from '../http/path.ts';
import { toText } from '../wire-values.ts';
import { readPeople } from './account.ts';
import { captionIn, humanise } from './captions.ts';
import { documentSupport } from './documents.ts';
import { fieldsOf, JSON_DATA, OFFERED, schemaShape, type AppSchema } from './fields.ts';
import { historyCollection, historyId } from './history-collection.ts';
import { keepsHistory } from './history-rows.ts';
import { withJsonMarker } from './json-marker.ts';
import { knownLists, type Lists } from './lists.ts';
import { appOf, readPage, type Row } from './rows.ts';
import { withShortLinks } from './short-links.ts';
import { readWorkspace, workspaceAliases } from './workspaces.ts';

type Settings = ConnectorContext['settings'];

/** An app's lists, as far as they are known from before its latest `rows`. */
type ListsOf = (id: string, rows: readonly Row[]) => Lists;

/** As the timeline names them. None is offered as an action: each has its own way or needs a form. */
const STANDARD_ACTIONS: readonly Option[] = [
  { id: 'add', label: 'Created' },
  { id: 'edit', label: 'Edited' },
  { id: COMMENT_ACTION, label: 'Comment' },
  { id: 'delete', label: 'Deleted' },
  { id: 'copy', label: 'Copied' },
  { id: 'move', label: 'Moved' },
];

export async function describe(
  http: HttpClient,
  settings: Settings,
  met: Map<string, Lists>,
  previous?: Schema,
): Promise<Schema> {
  const listsOf: ListsOf = (id, rows) =>
    knownLists(
      previous?.collections.find((each) => each.id === id),
      met.get(id),
      rows,
    );
  const aliases = await workspaceAliases(http, settings.workspaces);
  const [people, workspaces] = await Promise.all([
    readPeople(http),
    Promise.all(
      aliases.map((alias) =>
        describeWorkspace(http, alias, settings, listsOf).catch((error: unknown) => [
          unreadable(alias, alias, error),
        ]),
      ),
    ),
  ]);
  met.clear();
  const all = workspaces.flat().flatMap((item) => withLostHistory(item, previous));
  const collections = all.filter((item) => 'fields' in item);
  const isShared = ({ id, title }: Collection): boolean =>
    collections.some((other) => other.title === title && other.id !== id);
  return {
    people,
    roles: [],
    collections: collections.map((each) =>
      isShared(each) ? { ...each, title: longTitle(each.id, each.title) } : each,
    ),
    unreadable: all.filter((item) => 'problem' in item),
  };
}

/** A history that could be read before is out of reach, which is not the same as having none. */
function withLostHistory(
  item: Collection | Unreadable,
  previous: Schema | undefined,
): (Collection | Unreadable)[] {
  const history = previous?.collections.find(({ id }) => id === item.id)?.history;
  if (!history || 'problem' in item || item.history) return [item];
  const message =
    'Comind.work no longer shows this history to your token. Ask your administrator for access.';
  const title = `History of ${item.title}`;
  return [
    { ...item, history },
    { id: history.collectionId, title, problem: { code: 'forbidden', message } },
  ];
}

async function describeWorkspace(
  http: HttpClient,
  workspace: string,
  settings: Settings,
  listsOf: ListsOf,
): Promise<(Collection | Unreadable)[]> {
  const { language, workspaces: named } = settings;
  const { tabs } = await readWorkspace(http, workspace);
  if (named && tabs.length === 0) {
    throw new RemoteError('forbidden', `Comind.work shows no apps in ${workspace} to this token.`);
  }
  const titles = new Map<string, string>();
  for (const { process_alias: alias, resolved_caption: caption } of tabs) {
    if (alias && !titles.has(alias)) titles.set(alias, captionIn(caption, language) ?? alias);
  }
  const apps = [...titles].map(([alias, title]) => {
    const id = `${workspace}!${alias}`;
    return describeApp(http, id, title, settings, listsOf).catch((error: unknown) => [
      unreadable(id, title, error),
    ]);
  });
  return (await Promise.all(apps)).flat();
}

function actionsOf(
  schema: AppSchema | null,
  rows: readonly Row[],
  language?: string,
): (Option & { visible: boolean })[] {
  const met = rows.flatMap(({ transitions }) =>
    Array.isArray(transitions) ? transitions.flatMap((each) => toText(each) ?? []) : [],
  );
  const transitions: NonNullable<AppSchema['transitions']> =
    schema?.transitions ?? [...new Set(met)].map((alias) => ({ alias }));
  return transitions
    .filter(({ alias }) => !STANDARD_ACTIONS.some(({ id }) => id === alias))
    .map(({ alias, caption, visible }) => ({
      id: alias,
      label: captionIn(caption, language) ?? humanise(alias),
      visible: visible !== false,
    }));
}

function longTitle(id: string, title: string): string {
  return `${title} (${appOf(id).workspace})`;
}

function marksInJson(id: string, title: string, settings: Settings): boolean {
  const names = [id, title, longTitle(id, title)].map(fold);
  return settings.activityMarker === JSON_DATA && names.includes(fold(settings.activities ?? ''));
}

async function describeApp(
  http: HttpClient,
  id: string,
  title: string,
  settings: Settings,
  listsOf: ListsOf,
): Promise<Collection[]> {
  const { language } = settings;
  const app = appOf(id);
  const request = { path: path`/schema/${app.workspace}!${app.alias}` };
  const [reply, { rows }, hasHistory] = await Promise.all([
    // Older servers have no such call.
    ifAvailable(http.read(request, schemaShape), null),
    readPage(http, { app, sort: 'update_date desc' }),
    keepsHistory(http, app),
  ]);
  const schema = reply?.body ?? null;
  const actions = actionsOf(schema, rows, language);
  const described = fieldsOf(schema, rows, language, listsOf(id, rows));
  const fields = await withShortLinks(http, described, schema, rows);
  const option = ({ id, label }: Option): Option => ({ id, label });
  const collection: Collection = {
    id,
    name: id,
    title,
    singular: humanise(app.alias.toLowerCase()),
    fields: marksInJson(id, title, settings) ? withJsonMarker(fields, schema, rows) : fields,
    titleFields: [['title'], ['number']],
    incremental: true,
    listsThin: true,
    documents: documentSupport(hasHistory),
    // Every app inherits these actions, whether or not its schema lists them.
    can: { create: true, update: true, delete: true },
  };
  if (!hasHistory) return [collection];
  const history = {
    collectionId: historyId(id),
    actions: actions.filter(({ visible }) => visible).map(option),
    offered: OFFERED,
  };
  return [
    { ...collection, history },
    historyCollection(collection, [...STANDARD_ACTIONS, ...actions.map(option)]),
  ];
}
