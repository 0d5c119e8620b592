import { Option, type Command } from 'commander';
import { invalidInput } from '../../domain/errors.ts';
import type { Filters } from '../../domain/settings/declaration.ts';
import { originOf } from '../../domain/settings/resolve.ts';
import { textOf, typedValue, wordsFor } from '../../domain/settings/text.ts';
import type { EngineApi } from '../../engine/api.ts';
import type { SettingView } from '../../engine/settings/listing.ts';
import { connectionNamed } from '../connection.ts';
import type { Invocation } from '../invocation.ts';
import { withEngine } from '../open.ts';
import { readStdin } from '../stdin.ts';
import { table } from '../text.ts';

interface Options {
  readonly connection?: string;
  readonly level?: 'workspace' | 'personal';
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

async function valueToSet(
  cli: Invocation,
  setting: SettingView,
  text: string | undefined,
  { collection }: Options,
): Promise<unknown> {
  const { key, type } = setting;
  if ((type.is === 'filters') !== (collection !== undefined))
    throw invalidInput(`${key} ${collection === undefined ? 'needs' : 'takes no'} --collection.`);
  if (type.is === 'secret') {
    // An argument would stay in the shell's history and show in the process list.
    if (text !== undefined) throw invalidInput('Give a secret on stdin, not as an argument.');
    return readStdin(cli, 'the secret');
  }
  if (text === undefined) throw invalidInput(`${key} needs a value.`);
  if (collection === undefined) return typedValue(setting, text);
  const others = Object.entries(setting.value as Filters).filter(([name]) => name !== collection);
  return Object.fromEntries([...others, [collection, text]]);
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
    { connection }: Options,
    act: (api: EngineApi, connectionId?: string) => Promise<void>,
    purpose?: 'sync',
  ): Promise<void> =>
    withEngine(
      cli,
      async ({ api }) =>
        act(
          api,
          connection === undefined ? undefined : (await connectionNamed(api, connection)).id,
        ),
      purpose,
    );

  subcommand('list', 'show each value and where it came from').action((options: Options) =>
    run(options, async (api, connectionId) => print(cli, await api.listSettings({ connectionId }))),
  );
  subcommand('get', 'show one setting and its help')
    .argument('<key>')
    .action((key: string, options: Options) =>
      run(options, async (api, connectionId) => {
        const setting = await api.getSetting({ key, connectionId });
        print(cli, setting, setting.help);
      }),
    );
  subcommand('set', 'change a setting')
    .argument('<key>')
    .argument('[value]', 'a secret is read from stdin instead')
    .addOption(level('default: personal, where the setting has that level'))
    .option('--collection <name>', 'the collection that a mirror filter is for')
    .action((key: string, text: string | undefined, options: Options) =>
      run(
        options,
        async (api, connectionId) => {
          const address = { key, connectionId, level: options.level };
          const value = await valueToSet(cli, await api.getSetting(address), text, options);
          const setting = await api.setSetting({ ...address, value });
          print(cli, setting);
          if (options.level === 'workspace' && setting.level === 'personal')
            cli.warn('It is saved, but a personal value stands above it.');
        },
        'sync',
      ),
    );
  subcommand('reset', 'remove a value, so that the next level shows through')
    .argument('<key>')
    .addOption(level('default: the one in force'))
    .action((key: string, options: Options) =>
      run(
        options,
        async (api, connectionId) =>
          print(cli, await api.resetSetting({ key, connectionId, level: options.level })),
        'sync',
      ),
    );
}
