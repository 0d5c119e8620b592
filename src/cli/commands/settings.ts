import { existsSync } from 'node:fs';
import { Option, type Command } from 'commander';
import type { FieldLists, Filters, OwnLevel } from '../../domain/settings/declaration.ts';
import { originOf } from '../../domain/settings/resolve.ts';
import { textOf, typedValue, wordsFor } from '../../domain/settings/text.ts';
import type { EngineApi, SettingView } from '../../engine/index.ts';
import { connectionNamed } from '../connection.ts';
import type { Invocation } from '../invocation.ts';
import { withEngine } from '../open.ts';
import { readStdin } from '../stdin.ts';
import { table } from '../text.ts';
import { UsageError } from '../usage.ts';

interface Options {
  readonly connection?: string;
  readonly level?: OwnLevel;
  readonly collection?: string;
}

function asJson(setting: SettingView): object {
  const { key, value, level, forAll, locked, levels, label, help, warning, type } = setting;
  const declared = { type: type.is, default: setting.default, levels, label, help };
  return { key, value, level, forAll, locked, warning, ...declared };
}

function shownValue(setting: SettingView): string {
  return setting.type.is === 'secret' ? wordsFor(setting, setting.value) : textOf(setting.value);
}

function print(cli: Invocation, settings: SettingView | SettingView[], ...more: string[]): void {
  const all = [settings].flat();
  const rows = all.map((each) => [each.key, shownValue(each) || '(none)', originOf(each)]);
  cli.print(Array.isArray(settings) ? all.map(asJson) : asJson(settings), [
    ...table(rows),
    ...more,
  ]);
  cli.warn(...all.flatMap(({ warning }) => warning ?? []));
}

/** An admin tries a system file with this list, so it also reads the packs that the file offers. */
async function list(cli: Invocation, api: EngineApi, connectionId?: string): Promise<void> {
  const { offers, problems } = await api.listOfferedPacks();
  const titles = offers.map(({ title }) => title).join(', ');
  const offered = titles ? ['', `Packs on offer: ${titles}`] : [];
  print(cli, await api.listSettings({ connectionId }), ...offered);
  cli.warn(...problems.map((problem) => `A pack cannot be offered. ${problem}`));
  const named = cli.env.SATCHEL_SYSTEM_SETTINGS;
  if (named && !existsSync(named))
    cli.warn(`SATCHEL_SYSTEM_SETTINGS names ${named}, which does not exist.`);
}

/** Refuses a key that is known only with --connection, or only without it. */
async function checkPlace(api: EngineApi, key: string, connectionId?: string): Promise<void> {
  const isIn = async (place?: string): Promise<boolean> =>
    (await api.listSettings({ connectionId: place })).some((each) => each.key === key);
  if (await isIn(connectionId)) return;
  if (connectionId === undefined) {
    for (const { id } of await api.listConnections())
      if (await isIn(id)) throw new UsageError(`${key} needs --connection.`);
  } else if (await isIn())
    throw new UsageError(`${key} is the same for all connections, and takes no --connection.`);
}

async function valueToSet(
  cli: Invocation,
  setting: SettingView,
  text: string | undefined,
  { collection }: Options,
): Promise<unknown> {
  const { key, type } = setting;
  if (['filters', 'fields'].includes(type.is) !== (collection !== undefined))
    throw new UsageError(`${key} ${collection === undefined ? 'needs' : 'takes no'} --collection.`);
  if (type.is === 'secret') {
    // An argument would stay in the shell's history and show in the process list.
    if (text !== undefined) throw new UsageError('Give a secret on stdin, not as an argument.');
    return readStdin(cli, 'the secret');
  }
  if (text === undefined) throw new UsageError(`${key} needs a value.`);
  if (collection === undefined) return typedValue(setting, text);
  const others = Object.entries(setting.value as Filters | FieldLists).filter(
    ([name]) => name !== collection,
  );
  return Object.fromEntries([...others, [collection, typedValue(setting, text)]]);
}

export function addSettingsCommand(program: Command, cli: Invocation): void {
  const settings = program.command('settings').description('list, get, set or reset settings');
  const subcommand = (name: string, description: string): Command =>
    settings
      .command(name, { isDefault: name === 'list' })
      .description(description)
      .option('--connection <name>', 'for this connection (default: for all)');
  const level = (description: string): Option =>
    new Option('--level <level>', description).choices(['personal', 'workspace']);
  const run = (
    key: string | null,
    options: Options,
    act: (api: EngineApi, connectionId?: string) => Promise<void>,
    purpose?: 'sync',
  ): Promise<void> => {
    const { connection } = options;
    if (options.level === 'workspace' && connection === undefined)
      throw new UsageError('--level workspace needs --connection.');
    return withEngine(
      cli,
      async ({ api }) => {
        const named = connection === undefined ? undefined : await connectionNamed(api, connection);
        if (key !== null) await checkPlace(api, key, named?.id);
        await act(api, named?.id);
      },
      purpose,
    );
  };

  subcommand('list', 'show each value and where it came from').action((options: Options) =>
    run(null, options, (api, connectionId) => list(cli, api, connectionId)),
  );
  subcommand('get', 'show one setting and its help')
    .argument('<key>')
    .action((key: string, options: Options) =>
      run(key, options, async (api, connectionId) => {
        const setting = await api.getSetting({ key, connectionId });
        print(cli, setting, setting.help);
      }),
    );
  subcommand('set', 'change a setting')
    .argument('<key>')
    .argument('[value]', 'a secret is read from stdin instead')
    .addOption(level('default: personal, where the setting has that level'))
    .option('--collection <name>', 'the collection that a mirror filter or excluded fields are for')
    .action((key: string, text: string | undefined, options: Options) =>
      run(
        key,
        options,
        async (api, connectionId) => {
          const address = { key, connectionId, level: options.level };
          const value = await valueToSet(cli, await api.getSetting(address), text, options);
          const setting = await api.setSetting({ ...address, value });
          print(cli, setting);
          if (options.level === 'workspace' && setting.level === 'personal')
            cli.warn('It is saved, but a personal value overrides it.');
        },
        'sync',
      ),
    );
  subcommand('reset', 'remove a value, so that the next level shows through')
    .argument('<key>')
    .addOption(level('default: the one in force'))
    .action((key: string, options: Options) =>
      run(
        key,
        options,
        async (api, connectionId) =>
          print(cli, await api.resetSetting({ key, connectionId, level: options.level })),
        'sync',
      ),
    );
}
