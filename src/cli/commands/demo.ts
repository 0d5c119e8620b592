import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Command } from 'commander';
import { invalidInput } from '../../domain/errors.ts';
import { load, realProfileDir } from '../../engine/index.ts';
import { dataDir } from '../data-dir.ts';
import { tour } from '../demo-tour.ts';
import type { Invocation } from '../invocation.ts';

async function runIn(cli: Invocation, dir: string, interrupted: Promise<void>): Promise<void> {
  if (dir === realProfileDir(dataDir(cli.env))) {
    throw invalidInput(`${dir} is kept for your real profile. The demo needs a folder of its own.`);
  }
  const { openOrCreateDemoProfile } = await load.profiles();
  const profile = await openOrCreateDemoProfile(dir, cli.host.keychain);
  const { openDemoEngine } = await load.demo();
  const engine = await openDemoEngine(profile, cli.host);
  try {
    const stopped = interrupted.then(() => Promise.reject(invalidInput('The demo was stopped.')));
    await Promise.race([tour(cli, engine), stopped]);
  } finally {
    await engine.close();
  }
}

export function addDemoCommand(program: Command, cli: Invocation): void {
  program
    .command('demo')
    .description('pull, search, schedule offline and push, with made-up data')
    .action(async () => {
      const interrupted = cli.interrupted();
      const kept = cli.profileOption();
      const dir = kept ?? (await mkdtemp(join(tmpdir(), 'satchel-demo-')));
      try {
        await runIn(cli, dir, interrupted);
      } finally {
        if (kept === undefined) await rm(dir, { recursive: true, force: true });
      }
    });
}
