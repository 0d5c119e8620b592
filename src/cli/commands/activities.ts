import { Option, type Command } from 'commander';
import { invalidInput } from '../../domain/errors.ts';
import { parseWhen } from '../../domain/time.ts';
import type { EngineApi } from '../../engine/index.ts';
import type { Invocation } from '../invocation.ts';
import { withEngine } from '../open.ts';
import { localTime } from '../text.ts';
import { asUsage, filled, recordArgument, recordRef } from '../usage.ts';
import { typedWhen } from '../when.ts';

interface ScheduleOptions {
  readonly record: readonly string[];
  readonly type: string;
  readonly due: string;
  readonly note?: string;
  readonly assignee?: string;
  readonly role?: string;
}

async function schedule(
  cli: Invocation,
  api: EngineApi,
  { record: refs, ...activity }: ScheduleOptions,
  due: string,
): Promise<void> {
  const links = await Promise.all(refs.map((ref) => api.resolveRecordRef({ ref })));
  const [connectionId, ...others] = new Set(links.map((link) => link.connectionId));
  if (connectionId === undefined || others.length > 0) {
    throw invalidInput("An activity's records must all belong to one connection.");
  }
  const { entryId, record, warnings } = await api.scheduleActivity({
    ...activity,
    due,
    connectionId,
    links,
  });
  const zone = cli.host.clock.zone();
  const exactly = due === activity.due ? '' : ` for ${localTime(parseWhen(due, zone).value, zone)}`;
  cli.warn(...warnings);
  cli.print({ id: entryId, ref: record.ref, title: record.title, pending: true, warnings }, [
    `Scheduled ${record.title}${exactly}. The next sync sends it.`,
  ]);
}

export function addActivityCommands(program: Command, cli: Invocation): void {
  program
    .command('complete')
    .description('mark a mapped activity done, to be sent by the next sync')
    .addArgument(recordArgument("the activity's NAME/COLLECTION/REMOTE_ID"))
    .option('--note <text>', 'how it went')
    .action((ref: string, { note }: { note?: string }) =>
      withEngine(cli, async ({ api }) => {
        const activity = await api.resolveRecordRef({ ref });
        const { entryId, warnings } = await api.completeActivity({ ...activity, note });
        cli.warn(...warnings);
        cli.print({ id: entryId, ref, pending: true, warnings }, [
          'Completed. The next sync sends it.',
        ]);
      }),
    );

  program
    .command('schedule')
    .description('schedule an activity, to be sent by the next sync')
    .requiredOption(
      '--record <ref>',
      'a record to link; may be repeated',
      (ref: string, earlier: readonly string[] = []) => [...earlier, recordRef(ref)],
    )
    .requiredOption('--type <type>', "the activity type's name or label", filled)
    .requiredOption(
      '--due <when>',
      'such as "fri 9:30" or 2027-04-10T14:30, in your zone unless it has an offset',
    )
    .option('--note <text>', 'a note')
    .option('--assignee <person>', 'a name, email or id (default: the connected user)')
    .addOption(new Option('--role <role>', 'assign it to a role instead').conflicts('assignee'))
    .action(async (options: ScheduleOptions) => {
      const due = await asUsage(() => typedWhen('--due', options.due, cli.host.clock));
      await withEngine(cli, ({ api }) => schedule(cli, api, options, due));
    });
}
