import type { Platform } from '../../../connectors/connector.ts';
import { checkApiUrl } from '../../../connectors/http/api-url.ts';
import { toProblem } from '../../../domain/errors.ts';
import {
  entriesOf,
  EVERY_COLLECTION,
  NO_SECRET,
  type Customising,
  type Pack,
} from '../../../domain/packs/format.ts';
import { checkTiming } from '../../../domain/packs/actions.ts';
import { filledRlx, variablesIn } from '../../../domain/packs/variables.ts';
import { readTokens } from '../../../domain/query/rlx-tokens.ts';
import { schemaOf } from '../../../domain/settings/declaration.ts';
import { settingsTakenBy } from '../../../domain/settings/platform-settings.ts';
import { connectorSetting } from '../../../domain/settings/registry.ts';
import { typedValue } from '../../../domain/settings/text.ts';
import { isAddress } from './connection-settings.ts';
import type { Part } from './layer.ts';

type Path = readonly PropertyKey[];

function* textsIn(value: unknown, path: Path): Generator<[string, Path]> {
  if (typeof value === 'string') yield [value, path];
  else if (typeof value === 'object' && value !== null) {
    for (const [key, item] of Object.entries(value))
      yield* textsIn(item, [...path, Array.isArray(value) ? Number(key) : key]);
  }
}

/** Gives whatever `check` refuses its file and line. */
function at(part: Part, path: Path, check: () => unknown): void {
  try {
    check();
  } catch (error) {
    throw part.mistakeAt(path, toProblem(error).message);
  }
}

function checkSecrets(part: Part, pack: Pack, platform: Platform): void {
  const { connection, variables, secrets } = part.value;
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
}

function checkConnection(part: Part, platform: Platform): void {
  const { url, connection } = part.value;
  const keys = settingsTakenBy(platform).map(({ key }) => key);
  const unknown = Object.keys(connection ?? {}).find((key) => !keys.includes(key));
  if (unknown !== undefined) {
    const cause = `${platform.title} has no setting "${unknown}". It takes: ${keys.join(', ')}`;
    throw part.mistakeAt(['connection', unknown], cause);
  }
  if (url !== undefined) at(part, ['url'], () => checkApiUrl(url));
  for (const input of platform.settings) {
    const [path, text] = [['connection', input.key], String(connection?.[input.key] ?? '').trim()];
    if (text === '') continue;
    if (isAddress(input.key)) at(part, path, () => checkApiUrl(text));
    const setting = connectorSetting(platform, input);
    const [issue] = schemaOf(setting.type).safeParse(typedValue(setting, text)).error?.issues ?? [];
    if (issue) throw part.mistakeAt(path, `${input.key} ${issue.message}`);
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

function checkDeclared(part: Part, platform: Platform): void {
  const check = ({ fields }: Customising, path: Path): void => {
    for (const [collection, entry] of entriesOf(fields)) {
      const [name] = entriesOf(entry).find(([, { declare }]) => declare !== undefined) ?? [];
      if (name === undefined) continue;
      const at = [...path, 'fields', collection, name, 'declare'];
      if (!platform.declareFields)
        throw part.mistakeAt(at, `${platform.title} describes its own fields, so none is declared`);
      if (path.length > 0) throw part.mistakeAt(at, 'a mutation cannot declare a field');
    }
  };
  check(part.value, []);
  for (const [id, mutation] of entriesOf(part.value.mutations)) check(mutation, ['mutations', id]);
}

/** A filter's names can be checked only against an account, but its quotes and signs anywhere. */
function checkFiltersAndTimes(part: Part): void {
  const filter = (path: Path, rlx = ''): void =>
    at(part, path, () => readTokens(filledRlx(rlx, {})));
  const check = ({ actions, lists }: Customising, within: Path): void => {
    for (const [id, { where }] of entriesOf(lists))
      filter([...within, 'lists', id, 'where'], where);
    for (const [collection, entry] of entriesOf(actions)) {
      for (const [id, { precondition, schedule }] of entriesOf(entry)) {
        const path = [...within, 'actions', collection, id];
        filter([...path, 'precondition'], precondition);
        for (const key of ['inDays', 'at'] as const) {
          const given = schedule?.[key];
          if (variablesIn(String(given)).length === 0)
            at(part, [...path, 'schedule', key], () => checkTiming({ [key]: given }));
        }
      }
    }
  };
  check(part.value, []);
  for (const [id, mutation] of entriesOf(part.value.mutations)) check(mutation, ['mutations', id]);
  const filters = part.value.workspace?.mirrorFilters;
  for (const [rlx, path] of textsIn(filters, ['workspace', 'mirrorFilters'])) filter(path, rlx);
}

/** A definition may be split over several packs, so it is checked for completeness after merging. */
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

/** Finds the mistakes in one file that can be seen only with the merged pack and its platform. */
export function checkPart(part: Part, pack: Pack, platform: Platform): void {
  checkSecrets(part, pack, platform);
  checkVariables(part, pack);
  checkConnection(part, platform);
  checkFiltersAndTimes(part);
  checkDeclared(part, platform);
  checkWhole(part, pack);
}
