import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { toProblem, type ErrorCode } from '../domain/errors.ts';
import { addActivityCommands } from './commands/activities.ts';
import { addAttachCommand } from './commands/attach.ts';
import { addCommentCommands } from './commands/comments.ts';
import { addConfigureCommand } from './commands/configure.ts';
import { addConnectCommand } from './commands/connect.ts';
import { addDemoCommand } from './commands/demo.ts';
import { addEditCommands } from './commands/edit.ts';
import { addExportCommand } from './commands/export.ts';
import { addOutboxCommand } from './commands/outbox.ts';
import { addPackCommands } from './commands/pack.ts';
import { addRecordCommands } from './commands/records.ts';
import { addRecoveryCommands } from './commands/recovery.ts';
import { addReportCommand } from './commands/report.ts';
import { addSettingsCommand } from './commands/settings.ts';
import { addSyncCommands } from './commands/sync.ts';
import { addWebhookCommand } from './commands/webhook.ts';
import { createInvocation, type Terminal } from './invocation.ts';
import { HOW_TO_MAP } from './settings.ts';

const COMMANDS = [
  addDemoCommand,
  addConnectCommand,
  addConfigureCommand,
  addPackCommands,
  addSettingsCommand,
  addSyncCommands,
  addWebhookCommand,
  addRecordCommands,
  addReportCommand,
  addExportCommand,
  addActivityCommands,
  addAttachCommand,
  addCommentCommands,
  addEditCommands,
  addOutboxCommand,
  addRecoveryCommands,
];

const EXIT = { success: 0, failure: 1, wrongUsage: 2 } as const;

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

/** A script's unset variable must not fall through to the user's own profile. */
function folderName(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It needs a folder.');
  return text;
}

/** Runs one command and gives its exit code. */
export async function run(args: readonly string[], terminal: Terminal): Promise<number> {
  const program = new Command('satchel')
    .description("An encrypted offline copy of your team's records.")
    .option('--profile <dir>', "the profile's folder (default: the desktop app's)", folderName)
    .option('--json', 'print one JSON value')
    .configureOutput({
      writeOut: (text) => terminal.writeOut(text),
      writeErr: (text) => terminal.writeErr(text),
    })
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride();
  const cli = createInvocation(program, terminal);
  for (const add of COMMANDS) add(program, cli);

  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode ? EXIT.wrongUsage : EXIT.success;
    const { code, message } = toProblem(error);
    cli.fail(`${message} ${WAYS_FORWARD[code] ?? ''}`.trimEnd());
  }
  return cli.hasFailed() ? EXIT.failure : EXIT.success;
}
