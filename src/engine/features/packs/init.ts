import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { MAPPING_PARTS } from '../../../domain/activities/activity-parts.ts';
import type { Collection } from '../../../domain/collections.ts';
import type { Connection } from '../../../domain/connections.ts';
import { invalidInput } from '../../../domain/errors.ts';
import { fold } from '../../../domain/fold.ts';
import { isDeliverySetting } from '../../../domain/logged-activities/delivery.ts';
import { attemptInto } from '../../../domain/packs/attempt.ts';
import { inPlatformWords } from '../../../domain/packs/described.ts';
import { FOLDER_SCHEMAS, type PackList } from '../../../domain/packs/format.ts';
import { listOfSaved } from '../../../domain/packs/lists.ts';
import { checkMirrored } from '../../../domain/query/left-out.ts';
import { sourceIn, type Scope } from '../../../domain/query/source.ts';
import { viewOf } from '../../../domain/query/view.ts';
import { installedPack } from '../../../store/journal/packs.ts';
import { listSavedQueries } from '../../../store/journal/saved-queries.ts';
import type { EngineContext } from '../../runtime/context.ts';
import { scopeAt } from '../queries/queries.ts';
import { excludingAt, namedLists } from '../settings/excluded-fields.ts';
import { layersFor, ownOf } from '../settings/layers.ts';
import { explainFileError } from '../../profile/vault/private-files.ts';
import { OWN_USER } from './connection-settings.ts';
import { MANIFEST } from './folder.ts';
import { baseAlias } from './shipped.ts';

export interface Written {
  readonly files: readonly string[];
  /** Saved views that no longer run, and why. */
  readonly leftOut: readonly string[];
}

function slugOf(text: string): string {
  const slug = fold(text).replace(/[^a-z\d]+/g, '-');
  return slug.replace(/^-|-$/g, '').slice(0, 50) || 'pack';
}

/** Ids mean nothing to a reader, so a name stands in wherever it fits only one. */
function readable(all: readonly { id: string; name: string }[], id: string): string {
  const name = all.find((each) => each.id === id)?.name;
  const namesakes = all.filter((each) => each.name === name || each.id === name);
  return name && namesakes.length === 1 ? name : id;
}

/** Each of these settings is an id, or a list with ids between commas and colons. */
function readableDelivery(
  collections: readonly Collection[],
  targetId: string | undefined,
  value: string,
): string {
  if (value === targetId) return readable(collections, value);
  const fields = collections.find(({ id }) => id === targetId)?.fields ?? [];
  return value.replace(/[^,:]+/g, (id) => readable(fields, id));
}

/** Only the connection's own settings: a default written here would override each laptop's system file. */
function connectionBlock(connection: Connection, collections: readonly Collection[]): object {
  const { settings } = ownOf(connection);
  const fields = collections.find(({ id }) => id === settings.activities)?.fields ?? [];
  const entries = Object.entries(settings).map(([key, value]) => {
    const isPart = MAPPING_PARTS.some((part) => part.key === key);
    if (isDeliverySetting(key))
      return [key, readableDelivery(collections, settings.deliverTo, value)] as const;
    return [key, isPart ? readable(fields, value) : value] as const;
  });
  return Object.fromEntries(entries.filter(([key]) => key !== OWN_USER));
}

function workspaceBlock(context: EngineContext, connection: Connection, scope: Scope): object {
  const layer = layersFor(context.store.journal, connection).workspace ?? {};
  const keys = Object.keys(FOLDER_SCHEMAS.settings.shape.workspace.unwrap().shape);
  const nameOf = (id: string): string => readable(scope.collections, id);
  const excluded = (ownOf(connection).excluded ?? []).map(nameOf);
  const filters = Object.entries(layer.mirrorFilters ?? {}).map(
    ([id, rlx]) => [nameOf(id), rlx] as const,
  );
  const fields = layer.excludedFields ? namedLists(excludingAt(context, connection.id)) : {};
  return {
    ...Object.fromEntries(keys.map((key) => [key, layer[key]])),
    excludedCollections: excluded.length > 0 ? excluded : undefined,
    excludedFields: Object.keys(fields).length > 0 ? fields : undefined,
    mirrorFilters: filters.length > 0 ? Object.fromEntries(filters) : undefined,
  };
}

function filesOf(
  context: EngineContext,
  connection: Connection,
  alias: string,
  leftOut: string[],
): Record<string, object | undefined> {
  const { journal } = context.store;
  const { id, name, platform, url } = connection;
  const scope = inPlatformWords(scopeAt(context, id));
  const pack = installedPack(journal, id)?.pack;
  const lists = new Map<string, PackList | null>(Object.entries(pack?.lists ?? {}));
  for (const saved of listSavedQueries(journal).filter((q) => viewOf(q).connectionId === id)) {
    const list = attemptInto(leftOut)(saved.name, () => {
      const { condition, collectionId } = viewOf(saved);
      checkMirrored(condition, sourceIn(scope, collectionId), scope);
      return listOfSaved(saved, scope);
    });
    const slug = slugOf(saved.name);
    if (list) lists.set(lists.has(slug) ? `${slug}-${lists.size}` : slug, list);
  }
  const { titles, icon, fields, actions, layouts, variables, secrets, mutations } = pack ?? {};
  return {
    [MANIFEST]: {
      name: alias,
      version: '1.0.0',
      private: true,
      satchelPack: { platform, alias, title: name, titles, icon, inheritFrom: baseAlias(platform) },
    },
    'fields/index.json': fields ?? {},
    'actions/index.json': actions ?? {},
    'views/index.json': { layouts, lists: Object.fromEntries(lists) },
    'settings/index.json': {
      url,
      connection: connectionBlock(connection, scope.collections),
      workspace: workspaceBlock(context, connection, scope),
      ...{ variables, secrets, mutations },
    },
  };
}

/** It never opens the vault, so no secret can reach the files. */
export async function writePack(
  context: EngineContext,
  connection: Connection,
  path: string,
): Promise<Written> {
  const dir = resolve(path);
  const leftOut: string[] = [];
  const files = filesOf(context, connection, slugOf(basename(dir)), leftOut);
  const present = await readdir(dir).catch(() => []);
  if (present.some((name) => !name.startsWith('.')))
    throw invalidInput(`${dir} is not empty. Name a new folder, so that nothing is overwritten.`);
  for (const [name, content] of Object.entries(files)) {
    const file = join(dir, name);
    try {
      await mkdir(dirname(file), { recursive: true });
      await writeFile(file, `${JSON.stringify(content, null, 2)}\n`, { flag: 'wx' });
    } catch (error) {
      throw explainFileError(error, file);
    }
  }
  return { files: Object.keys(files), leftOut };
}
