import { Option, type Command } from 'commander';
import { exportedText } from '../../domain/agenda.ts';
import { findByName } from '../../domain/names.ts';
import type { EngineApi, EventView, Whose } from '../../engine/index.ts';
import type { Invocation } from '../invocation.ts';
import { withEngine } from '../open.ts';
import { shorten } from '../text.ts';
import { printItems } from '../timeline-output.ts';
import { filled } from '../usage.ts';

const RECORDS_WIDTH = 44;
const NO_LIMITS = { overdue: null, today: null, upcoming: null };

interface AgendaOptions {
  readonly everyone?: boolean;
  readonly roles?: boolean;
  readonly colleague?: string;
  readonly ics?: string;
}

function recordsOf({ links }: EventView): string {
  return shorten(links.map(({ label }) => label).join(', '), RECORDS_WIDTH);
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
  const groups = { Overdue: overdue, Today: today, Upcoming: upcoming };
  printItems(cli, groups, recordsOf, 'Nothing is scheduled.');
}

export function addAgendaCommand(program: Command, cli: Invocation): void {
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
    .option('--ics <file>', 'write them to a calendar file instead', filled)
    .action((options: AgendaOptions) => withEngine(cli, ({ api }) => agenda(cli, api, options)));
}
