import { resolve } from 'node:path';
import type { Command } from 'commander';
import { SatchelError } from '../../domain/errors.ts';
import { load, profileExists, saveSupportLog } from '../../engine/index.ts';
import type { Invocation } from '../invocation.ts';
import { keysOf, profileDir, withEngine } from '../open.ts';
import { readStdin } from '../stdin.ts';
import { localTime } from '../text.ts';
import { filled } from '../usage.ts';

function existingProfileDir(cli: Invocation): string {
  const dir = profileDir(cli);
  if (!profileExists(dir)) throw new SatchelError('no-profile', `There is no profile in ${dir}.`);
  return dir;
}

async function recover(cli: Invocation): Promise<void> {
  const dir = existingProfileDir(cli);
  const recoveryKey = await readStdin(cli, 'the recovery key');
  const keys = keysOf(cli);
  const { recoverProfile } = await load.profiles();
  await recoverProfile(dir, recoveryKey, keys);
  const protection = keys.passphrase === undefined ? 'keychain' : 'passphrase';
  cli.print({ protection }, [
    `The profile is open again, and protected by the ${protection}.`,
    'Enter each connection\'s secrets again with "satchel credentials NAME".',
  ]);
}

async function restore(cli: Invocation): Promise<void> {
  const { restoreBackup } = await load.restore();
  const { openProfile } = await load.profiles();
  const profile = await openProfile(profileDir(cli), keysOf(cli));
  const { takenAt, keptAs } = restoreBackup(profile, cli.host);
  const backupAt = new Date(takenAt).toISOString();
  cli.print({ backupAt, keptAs }, [
    `Restored the backup from ${localTime(backupAt, cli.host.clock.zone())}.`,
    `What was left of the damaged file is kept as ${keptAs}.`,
    'Run "satchel outbox": new items that may have been sent since then wait for your answer.',
  ]);
}

export function addRecoveryCommands(program: Command, cli: Invocation): void {
  program
    .command('recovery-key')
    .description('make a recovery key, which replaces any earlier one')
    .action(() =>
      withEngine(cli, async ({ api }) => {
        const key = await api.makeRecoveryKey();
        cli.print({ key }, [key]);
        cli.warn('Keep it away from this computer. Any earlier key no longer works.');
      }),
    );

  program
    .command('recover')
    .description('open the profile with the recovery key on stdin')
    .action(() => recover(cli));

  program
    .command('restore')
    .description('replace a damaged journal with its backup')
    .action(() => restore(cli));

  program
    .command('log')
    .description('save the support log; it holds no secrets or records')
    .requiredOption('--out <file>', 'where to save it', filled)
    .action(async ({ out }: { readonly out: string }) => {
      const path = resolve(out);
      await saveSupportLog(existingProfileDir(cli), path);
      cli.print({ path }, [`Saved the support log as ${path}.`]);
    });
}
