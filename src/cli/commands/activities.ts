import { Option, type Command } from 'commander';
import { exportedText } from '../../domain/agenda.ts';
import { invalidInput } from '../../domain/errors.ts';
import { findByName } from '../../domain/names.ts';
import { parseWhen } from '../../domain/time.ts';
import type { Whose } from '../../engine/agenda/views.ts';
import type { EngineApi } from '../../engine/api.ts';
import type { EventView, TimelineItem } from '../../engine/views.ts';
import type { Invocation } from '../invocation.ts';
import { withEngine } from '../open.ts';
import { shorten } from '../text.ts';
import { itemJson, itemLines, localTime } from '../timeline-output.ts';
import { typedWhen } from '../when.ts';

const PAGE_SIZE = 1000;
const RECORDS_WIDTH = 44;
const NO_LIMITS = { overdue: null, today: null, upcoming: null };

interface AgendaOptions {
  readonly everyone?: boolean;
  readonly roles?: boolean;
  readonly colleague?: string;
  readonly ics?: string;
}

interface ScheduleOptions {
  readonly record: readonly string[];
  readonly type: string;
  readonly due: string;
  readonly note?: string;
  readonly assignee?: string;
  readonly role?: string;
}

function assigneeOf(item: TimelineItem): string {
  return item.kind === 'change' ? '' : ((item.assignee ?? item.role)?.label ?? '');
}

function recordsOf({ links }: EventView): string {
  return shorten(links.map(({ label }) => label).join(', '), RECORDS_WIDTH);
}

async function timeline(cli: Invocation, api: EngineApi, ref: string): Promise<void> {
  const request = { ...(await api.resolveRecordRef({ ref })), limit: PAGE_SIZE };
  const first = await api.getTimeline(request);
  const past = [...first.past];
  for (let before = first.next; before;) {
    const page = await api.getTimeline({ ...request, before });
    past.push(...page.past);
    before = page.next;
  }
  const items = [...first.upcoming, ...past];
  const groups = { 'To do': first.upcoming, History: past };
  const lines = itemLines(groups, cli.host.clock.zone(), assigneeOf);
  cli.print(items.map(itemJson), items.length > 0 ? lines : ['Nothing on this timeline.']);
}

async function whoseAgenda(api: EngineApi, options: AgendaOptions): Promise<Whose> {
  if (options.colleague === undefined) {
    return options.everyone ? 'everyone' : options.roles ? 'roles' : 'mine';
  }
  const { colleagues } = await api.listAgendaOwners();
  const { id } = findByName(colleagues, options.colleague, {
    kind: 'colleague',
    namesOf: (each) => [each.id, each.label],
  });
  return { colleague: id };
}

async function agenda(cli: Invocation, api: EngineApi, options: AgendaOptions): Promise<void> {
  const whose = await whoseAgenda(api, options);
  if (options.ics !== undefined) {
    const result = await api.exportAgenda({ whose, path: options.ics });
    return cli.print({ path: options.ics, ...result }, [exportedText(result)]);
  }
  const { overdue, today, upcoming } = await api.getAgenda({ whose, limits: NO_LIMITS });
  const items = [...overdue, ...today, ...upcoming];
  const groups = { Overdue: overdue, Today: today, Upcoming: upcoming };
  const lines = itemLines(groups, cli.host.clock.zone(), recordsOf);
  cli.print(items.map(itemJson), items.length > 0 ? lines : ['Nothing is scheduled.']);
}

async function schedule(
  cli: Invocation,
  api: EngineApi,
  { record: refs, ...activity }: ScheduleOptions,
): Promise<void> {
  const due = await typedWhen('--due', activity.due, cli.host.clock);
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
    .command('timeline')
    .description("print a record's activities and changes")
    .argument('<ref>', 'NAME/COLLECTION/REMOTE_ID')
    .action((ref: string) => withEngine(cli, ({ api }) => timeline(cli, api, ref)));

  program
    .command('complete')
    .description('mark a mapped activity done, to be sent by the next sync')
    .argument('<ref>', "the activity's NAME/COLLECTION/REMOTE_ID")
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
    .command('agenda')
    .description('list your overdue and coming activities')
    .option('--everyone', "list the whole team's")
    .addOption(new Option('--roles', "list only your roles'").conflicts('everyone'))
    .addOption(
      new Option('--colleague <person>', "list a colleague's, by name or email").conflicts([
        'everyone',
        'roles',
      ]),
    )
    .option('--ics <file>', 'write them to a calendar file instead')
    .action((options: AgendaOptions) => withEngine(cli, ({ api }) => agenda(cli, api, options)));

  program
    .command('schedule')
    .description('schedule an activity, to be sent by the next sync')
    .requiredOption(
      '--record <ref>',
      'a record to link; may be repeated',
      (ref: string, earlier: readonly string[] = []) => [...earlier, ref],
    )
    .requiredOption('--type <type>', "the activity type's name or label")
    .requiredOption(
      '--due <when>',
      'such as "fri 9:30" or 2027-04-10T14:30, in your zone unless it has an offset',
    )
    .option('--note <text>', 'a note')
    .option('--assignee <person>', 'a name, email or id (default: the connected user)')
    .addOption(new Option('--role <role>', 'assign it to a role instead').conflicts('assignee'))
    .action((options: ScheduleOptions) =>
      withEngine(cli, ({ api }) => schedule(cli, api, options)),
    );
}
