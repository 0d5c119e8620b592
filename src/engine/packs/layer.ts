import { z } from 'zod';
import { checkApiUrl } from '../../connectors/http/api-url.ts';
import { platformById } from '../../connectors/registry.ts';
import { MAPPING_SETTINGS } from '../../domain/activities/activity-parts.ts';
import type { PlatformInfo } from '../../domain/connections.ts';
import { toProblem } from '../../domain/errors.ts';
import {
  entriesOf,
  EVERY_COLLECTION,
  FOLDER_SCHEMAS,
  manifestSchema,
  NO_SECRET,
  type Customising,
  type Pack,
} from '../../domain/packs/format.ts';
import { isPlainObject } from '../../domain/packs/merge.ts';
import { variablesIn } from '../../domain/packs/variables.ts';
import { parseSavedJson, type SavedJson } from '../settings/saved-json.ts';
import { DECLARED_FIELDS } from './connection-settings.ts';
import type { PackFile, PackSource } from './folder.ts';

type Path = readonly PropertyKey[];

/** One file, as the piece of a pack that it is. */
type Part = SavedJson<Partial<Pack>>;

export interface Layer {
  readonly dir: string | null;
  readonly manifest: SavedJson<z.output<typeof manifestSchema>>;
  readonly parts: readonly Part[];
}

/** `$schema` is there for editors. */
function parsed<T>({ file, bytes }: PackFile, schema: z.ZodType<T>): SavedJson<T> {
  const withoutHint = (given: unknown): unknown =>
    isPlainObject(given)
      ? Object.fromEntries(Object.entries(given).filter(([key]) => key !== '$schema'))
      : given;
  return parseSavedJson(file, bytes, z.preprocess(withoutHint, schema));
}

export function parseLayer({ dir, manifest, parts }: PackSource): Layer {
  return {
    dir,
    manifest: parsed(manifest, manifestSchema),
    parts: parts.map(({ folder, ...part }): Part => {
      const saved = parsed<object>(part, FOLDER_SCHEMAS[folder]);
      if (folder === 'views' || folder === 'settings') return saved;
      return {
        value: { [folder]: saved.value },
        mistakeAt: (path, cause) => saved.mistakeAt(path.slice(1), cause),
      };
    }),
  };
}

export function platformOf({ manifest }: Layer): PlatformInfo {
  try {
    return platformById(manifest.value.satchelPack.platform);
  } catch (error) {
    throw manifest.mistakeAt(['satchelPack', 'platform'], toProblem(error).message);
  }
}

function* textsIn(value: unknown, path: Path): Generator<[string, Path]> {
  if (typeof value === 'string') yield [value, path];
  else if (typeof value === 'object' && value !== null) {
    for (const [key, item] of Object.entries(value))
      yield* textsIn(item, [...path, Array.isArray(value) ? Number(key) : key]);
  }
}

function checkSettings(part: Part, pack: Pack, platform: PlatformInfo): void {
  const { url, connection, variables, secrets } = part.value;
  const secretKeys = [
    ...platform.secrets.map(({ key }) => key),
    ...Object.keys(pack.secrets ?? {}),
  ];
  for (const [block, given] of Object.entries({ connection, variables })) {
    const secret = Object.keys(given ?? {}).find((key) =>
      secretKeys.some((each) => each.toLowerCase() === key.toLowerCase()),
    );
    if (secret) throw part.mistakeAt([block, secret], `"${secret}" is a secret, and ${NO_SECRET}`);
  }
  const held = Object.keys(secrets ?? {}).find((key) => Object.hasOwn(pack.variables ?? {}, key));
  if (held)
    throw part.mistakeAt(['secrets', held], `"${held}" is also a variable, and ${NO_SECRET}`);

  const known = [...platform.settings, ...(platform.mapsActivities ? MAPPING_SETTINGS : [])];
  const keys = known.map(({ key }) => key);
  const unknown = Object.keys(connection ?? {}).find((key) => !keys.includes(key));
  if (unknown !== undefined) {
    const cause = `${platform.title} has no setting "${unknown}". It takes: ${keys.join(', ')}`;
    throw part.mistakeAt(['connection', unknown], cause);
  }
  try {
    if (url !== undefined) checkApiUrl(url);
  } catch (error) {
    throw part.mistakeAt(['url'], toProblem(error).message);
  }
}

function checkVariables(part: Part, { variables = {} }: Pack): void {
  const check = (name: string, path: Path): void => {
    if (!Object.hasOwn(variables, name))
      throw part.mistakeAt(path, `no variable "${name}" is declared in settings/`);
  };
  const { fields, actions, layouts, lists, mutations, url, connection, workspace } = part.value;
  for (const [text, path] of textsIn({ fields, actions, layouts, lists, mutations }, []))
    for (const name of variablesIn(text)) check(name, path);
  for (const [text, path] of textsIn({ url, connection, workspace }, [])) {
    if (variablesIn(text).length > 0) throw part.mistakeAt(path, 'a variable cannot be used here');
  }
  for (const [id, { when }] of entriesOf(mutations)) {
    check(when.variable, ['mutations', id, 'when']);
    if (when.is !== undefined && when.isNot !== undefined)
      throw part.mistakeAt(['mutations', id, 'when'], 'give "is" or "isNot", not both');
  }
}

function checkDeclared(part: Part, platform: PlatformInfo): void {
  const check = ({ fields }: Customising, path: Path): void => {
    for (const [collection, entry] of entriesOf(fields)) {
      const [name] = entriesOf(entry).find(([, { declare }]) => declare !== undefined) ?? [];
      if (name === undefined) continue;
      const at = [...path, 'fields', collection, name, 'declare'];
      if (!platform.settings.some(({ key }) => key === DECLARED_FIELDS))
        throw part.mistakeAt(at, `${platform.title} describes its own fields, so none is declared`);
      if (path.length > 0) throw part.mistakeAt(at, 'a mutation cannot declare a field');
    }
  };
  check(part.value, []);
  for (const [id, mutation] of entriesOf(part.value.mutations)) check(mutation, ['mutations', id]);
}

/** What may be spread over several layers must be whole once they are merged. */
function checkWhole(part: Part, pack: Pack): void {
  for (const [collection, entry] of entriesOf(part.value.actions)) {
    for (const [id] of entriesOf(entry)) {
      const action = pack.actions?.[collection]?.[id];
      const { set, schedule } = { ...pack.actions?.[EVERY_COLLECTION]?.[id], ...action };
      if (action && action.visibility !== 'hidden' && !set === !schedule)
        throw part.mistakeAt(['actions', collection, id], `${id} needs either "set" or "schedule"`);
    }
  }
  for (const [id] of entriesOf(part.value.lists)) {
    const list = pack.lists?.[id];
    if (list && !list.collection) throw part.mistakeAt(['lists', id], `${id} needs a "collection"`);
  }
}

/** The mistakes in one file that show only beside the merged pack and its platform. */
export function checkPart(part: Part, pack: Pack, platform: PlatformInfo): void {
  checkSettings(part, pack, platform);
  checkVariables(part, pack);
  checkDeclared(part, platform);
  checkWhole(part, pack);
}
