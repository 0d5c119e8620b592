import type { Command } from 'commander';
import { invalidInput } from '../../domain/errors.ts';
import { load } from '../../engine/index.ts';
import { counted } from '../../domain/wording.ts';
import { checkTarget } from '../connection.ts';
import { deliveryJson, deliveryLines } from '../delivery-output.ts';
import type { Invocation } from '../invocation.ts';
import { mappingLines } from '../mapping-output.ts';
import { withEngine } from '../open.ts';
import { readSecrets } from '../stdin.ts';
import { addSetting, filled, newName, type Pairs } from '../usage.ts';
import { packLines, readPackFolder } from './pack.ts';
import { sensitiveFieldsOf, sensitiveLines } from '../sensitive-fields.ts';

interface ConnectOptions {
  readonly name: string;
  readonly url?: string;
  readonly set?: Pairs;
  readonly pack?: string;
}

/** Lists the platforms in the command's help. It loads the connectors, so other commands skip it. */
export async function namePlatforms(program: Command): Promise<void> {
  const ids = (await load.connectionChecks()).platforms.map(({ id }) => id);
  const connect = program.commands.find((command) => command.name() === 'connect');
  const [argument] = connect?.registeredArguments ?? [];
  if (argument)
    argument.description = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(ids);
}

export function addConnectCommand(program: Command, cli: Invocation): void {
  program
    .command('connect')
    .description('add a connection, reading its secrets from stdin as a JSON object')
    .argument('<platform>', 'which platform')
    .requiredOption('--name <name>', 'what to call it: the NAME in a REF', newName)
    .option('--url <api-base>', "the API's address (default: the platform's usual one)")
    .option('--set <key=value>', 'a setting; may be repeated', addSetting)
    .option('--pack <dir>', 'a pack, which gives the address, settings, forms and lists', filled)
    .action(async (platform: string, { name, url, set: settings, pack: dir }: ConnectOptions) => {
      await checkTarget({ platform, url });
      const pack = dir === undefined ? null : await readPackFolder(dir);
      if (pack && pack.platform !== platform)
        throw invalidInput(`The pack ${pack.alias} is for ${pack.platform}, not ${platform}.`);
      const secrets = await readSecrets(cli);
      await withEngine(
        cli,
        async ({ api }) => {
          const access = { name, url, secrets, settings };
          const added = await (pack
            ? api.connectWithPack({ ...access, pack })
            : api.addConnection({ ...access, platform }));
          const summary = await api.getPack({ connectionId: added.id });
          const { account, collections, cannotSchedule } = added;
          const sensitive = await sensitiveFieldsOf(api, added);
          const mirrored = collections.filter((each) => each.mirrored);
          const who = account.user ? ` as ${account.user.name}` : '';
          const result = { name: added.name, platform, url: added.url, account: account.name };
          cli.print(
            {
              ...result,
              settings: added.settings,
              cannotSchedule,
              sensitiveFields: sensitive,
              ...deliveryJson(added),
              ...(summary && { pack: summary }),
            },
            [
              `Connected "${added.name}" to ${account.name}${who}.`,
              ...mappingLines(added),
              ...deliveryLines(added),
              ...packLines(summary),
              ...sensitiveLines(sensitive),
              `Run "satchel sync" to pull its ${counted(mirrored.length, 'collection')}.`,
            ],
          );
        },
        'connect',
      );
    });
}
