import { Command, CommanderError } from 'commander';
import project from '../../package.json' with { type: 'json' };
import { toProblem, type ErrorCode } from '../domain/errors.ts';
import { addActivityCommands } from './commands/activities.ts';
import { addAgendaCommand } from './commands/agenda.ts';
import { addAttachCommand } from './commands/attach.ts';
import { addCommentCommands } from './commands/comments.ts';
import { addConfigureCommands } from './commands/configure.ts';
import { addConnectCommand, namePlatforms } from './commands/connect.ts';
import { addDemoCommand } from './commands/demo.ts';
import { addDoctorCommand } from './commands/doctor.ts';
import { addEditCommands } from './commands/edit.ts';
import { addExportCommand } from './commands/export.ts';
import { addOutboxCommand } from './commands/outbox.ts';
import { addPackCommands } from './commands/pack.ts';
import { addRecordCommands } from './commands/records.ts';
import { addRecoveryCommands } from './commands/recovery.ts';
import { addReportCommand } from './commands/report.ts';
import { addSearchCommand } from './commands/search.ts';
import { addSettingsCommand } from './commands/settings.ts';
import { addSyncCommands } from './commands/sync.ts';
import { addWebhookCommand } from './commands/webhook.ts';
import { createInvocation, type Terminal } from './invocation.ts';
import { HOW_TO_MAP } from './mapping-output.ts';
import { printableJson } from './text.ts';
import { filled, UsageError } from './usage.ts';

const COMMANDS = [
  addDemoCommand,
  addConnectCommand,
  addConfigureCommands,
  addPackCommands,
  addSettingsCommand,
  addSyncCommands,
  addDoctorCommand,
  addWebhookCommand,
  addSearchCommand,
  addRecordCommands,
  addReportCommand,
  addExportCommand,
  addAgendaCommand,
  addActivityCommands,
  addAttachCommand,
  addCommentCommands,
  addEditCommands,
  addOutboxCommand,
  addRecoveryCommands,
];

const EXIT = { success: 0, failure: 1, wrongUsage: 2 } as const;
const SEE_USAGE = 'Add --help to see the usage.';

const WAYS_FORWARD: Readonly<Partial<Record<ErrorCode, string>>> = {
  unmapped: HOW_TO_MAP,
  'no-profile': 'Make one with "satchel connect", or name another with --profile.',
  'passphrase-required': 'Set SATCHEL_PASSPHRASE to unlock it.',
  'wrong-passphrase':
    'Check SATCHEL_PASSPHRASE. If it is lost, "satchel recover" takes the recovery key.',
  'key-missing': '"satchel recover" takes the recovery key.',
  'damaged-journal': '"satchel restore" restores a backup, and keeps the damaged file.',
  'keychain-unavailable': 'A new profile can use a passphrase instead: set SATCHEL_PASSPHRASE.',
};

/** Runs one command and gives its exit code. */
export async function run(args: readonly string[], terminal: Terminal): Promise<number> {
  const { version } = project;
  const program = new Command('satchel')
    .description("An encrypted offline copy of your team's records.")
    .option('--profile <dir>', "the profile's folder (default: the desktop app's)", filled)
    .option('--json', 'print one JSON value')
    // With no -V, which would take `search -Vendor` for itself.
    .version(
      args.includes('--json') ? printableJson({ version }) : version,
      '--version',
      'print the version',
    )
    .configureOutput({
      writeOut: (text) => terminal.writeOut(text),
      writeErr: (text) => terminal.writeErr(text),
    })
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError(SEE_USAGE)
    .exitOverride();
  const cli = createInvocation(program, terminal);
  for (const add of COMMANDS) add(program, cli);
  if (args.includes('connect')) await namePlatforms(program);

  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode ? EXIT.wrongUsage : EXIT.success;
    if (error instanceof UsageError) {
      cli.warn(`error: ${error.message}`, SEE_USAGE);
      return EXIT.wrongUsage;
    }
    const { code, message } = toProblem(error);
    cli.fail(`${message} ${WAYS_FORWARD[code] ?? ''}`.trimEnd());
  }
  return cli.hasFailed() ? EXIT.failure : EXIT.success;
}
