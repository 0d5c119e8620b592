import type { Command } from 'commander';
import { withoutMapping } from '../../domain/activities/activity-mapping.ts';
import { SatchelError, toProblem } from '../../domain/errors.ts';
import { withoutDelivery } from '../../domain/logged-activities/delivery.ts';
import type { ConnectionView, EngineApi } from '../../engine/index.ts';
import { checkTarget, connectionNamed } from '../connection.ts';
import { deliveryJson, deliveryLines } from '../delivery-output.ts';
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
  { id, settings, mapping, delivery, collections }: ConnectionView,
  { url, set = {} }: ConfigureOptions,
): Promise<ConnectionView> {
  // Another collection has other fields, so its parts are guessed afresh.
  const isMoved = (name: string | undefined, fromId: string | undefined): boolean => {
    const old = collections.find(({ collectionId }) => collectionId === fromId);
    const itsNames = [old?.collectionId, old?.title, old?.ref.replace(/^[^/]+\//, '')];
    return name !== undefined && !itsNames.includes(name);
  };
  const mapped = isMoved(set.activities, mapping?.collectionId)
    ? withoutMapping(settings)
    : settings;
  const isOtherWay = delivery !== null && Boolean(set[delivery.directSetting]) && !set.deliverTo;
  const kept =
    isOtherWay || isMoved(set.deliverTo, settings.deliverTo) ? withoutDelivery(mapped) : mapped;
  const reset = 'activityDone' in set && 'activityDoneValues' in kept && { activityDoneValues: '' };
  return api.updateConnection({ connectionId: id, url, settings: { ...kept, ...reset, ...set } });
}

async function enterCredentials(
  cli: Invocation,
  name: string,
  sendAsNewUser = false,
): Promise<void> {
  const secrets = await readSecrets(cli);
  await withEngine(cli, async ({ api }) => {
    const connection = await connectionNamed(api, name);
    try {
      await api.updateConnection({ connectionId: connection.id, secrets, sendAsNewUser });
    } catch (error) {
      const { code, message } = toProblem(error);
      if (code !== 'other-user') throw error;
      const advice = 'Nothing was changed. Sync first, or repeat this with --send-as-new-user.';
      throw new SatchelError(code, `${message} ${advice}`);
    }
    cli.print({ name }, [`The credentials for "${name}" work, and are saved.`]);
  });
}

export function addConfigureCommands(program: Command, cli: Invocation): void {
  program
    .command('configure')
    .description(
      "show or change a connection's settings, activity mapping and delivery of logged activities",
    )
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
          cli.print(
            { name: connection.name, url, settings, cannotSchedule, ...deliveryJson(connection) },
            [
              ...table([
                ['url', url],
                ...Object.entries(withoutDelivery(withoutMapping(settings))),
              ]),
              ...mappingLines(connection),
              ...deliveryLines(connection),
            ],
          );
        },
        isChange ? 'sync' : 'local',
      );
    });

  program
    .command('credentials')
    .description("replace a connection's secrets with the JSON object on stdin")
    .argument('<name>', "the connection's name")
    .option('--send-as-new-user', "if they are someone else's, send unsent work in that name")
    .action((name: string, options: { readonly sendAsNewUser?: boolean }) =>
      enterCredentials(cli, name, options.sendAsNewUser),
    );
}
