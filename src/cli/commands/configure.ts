import type { Command } from 'commander';
import { withoutMapping } from '../../domain/activities/activity-mapping.ts';
import type { ConnectionView, EngineApi } from '../../engine/index.ts';
import { checkTarget, connectionNamed } from '../connection.ts';
import type { Invocation } from '../invocation.ts';
import { mappingLines } from '../mapping-output.ts';
import { withEngine } from '../open.ts';
import { readSecrets } from '../stdin.ts';
import { table } from '../text.ts';
import { addSetting, type Pairs } from '../usage.ts';

interface ConfigureOptions {
  readonly url?: string;
  readonly set?: Pairs;
}

async function changed(
  api: EngineApi,
  { id, settings, mapping, collections }: ConnectionView,
  { url, set = {} }: ConfigureOptions,
): Promise<ConnectionView> {
  const mapped = collections.find(({ collectionId }) => collectionId === mapping?.collectionId);
  const itsNames = [mapped?.collectionId, mapped?.title, mapped?.ref.replace(/^[^/]+\//, '')];
  // Another collection has other fields, so its parts are guessed afresh.
  const isMoved = set.activities !== undefined && !itsNames.includes(set.activities);
  const kept = isMoved ? withoutMapping(settings) : settings;
  const reset = 'activityDone' in set && 'activityDoneValues' in kept && { activityDoneValues: '' };
  return api.updateConnection({ connectionId: id, url, settings: { ...kept, ...reset, ...set } });
}

async function enterCredentials(cli: Invocation, name: string): Promise<void> {
  const secrets = await readSecrets(cli);
  await withEngine(cli, async ({ api }) => {
    const connection = await connectionNamed(api, name);
    await api.updateConnection({ connectionId: connection.id, secrets });
    cli.print({ name }, [`The credentials for "${name}" work, and are saved.`]);
  });
}

export function addConfigureCommands(program: Command, cli: Invocation): void {
  program
    .command('configure')
    .description("show or change a connection's settings and activity mapping")
    .argument('<name>', "the connection's name")
    .option('--url <api-base>', 'a new address for the same account')
    .option('--set <key=value>', 'a setting, or KEY= to unset it; may be repeated', addSetting)
    .action(async (name: string, options: ConfigureOptions) => {
      await checkTarget(options);
      const isChange = (options.url ?? options.set) !== undefined;
      await withEngine(
        cli,
        async ({ api }) => {
          const old = await connectionNamed(api, name);
          const connection = isChange ? await changed(api, old, options) : old;
          const { url, settings, cannotSchedule } = connection;
          cli.print({ name: connection.name, url, settings, cannotSchedule }, [
            ...table([['url', url], ...Object.entries(withoutMapping(settings))]),
            ...mappingLines(connection),
          ]);
        },
        isChange ? 'sync' : 'local',
      );
    });

  program
    .command('credentials')
    .description("replace a connection's secrets with the JSON object on stdin")
    .argument('<name>', "the connection's name")
    .action((name: string) => enterCredentials(cli, name));
}
