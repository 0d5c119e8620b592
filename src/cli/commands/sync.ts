import type { Command } from 'commander';
import type { Engine } from '../../engine/index.ts';
import type { Invocation } from '../invocation.ts';
import { whyNoScheduling } from '../mapping-output.ts';
import { withEngine } from '../open.ts';
import { problemsIn, statusLines } from '../status-output.ts';
import { localTime } from '../text.ts';

interface SyncOptions {
  readonly full?: boolean;
  readonly watch?: boolean;
  readonly confirmDeletions?: boolean;
}

/** Answers only what an earlier sync asked, so the flag cannot agree to a loss nobody has seen. */
async function confirmDeletions({ api }: Engine): Promise<void> {
  for (const { connectionId, troubles } of (await api.getStatus()).connections) {
    for (const { kind, collectionId } of troubles) {
      if (kind === 'mass-deletion') await api.approveDeletions({ connectionId, collectionId });
    }
  }
}

async function syncOnce(cli: Invocation, { api }: Engine, { full }: SyncOptions): Promise<void> {
  const status = await api.sync({ full });
  cli.print(status, [status.summary]);
  if (status.upToDate) return;
  const unsent = (await api.listOutbox()).map(
    ({ id, summary, state, error }) => `Not sent: ${summary} (${id}): ${error ?? state}`,
  );
  const causes = [...problemsIn(status, cli.host.clock.now()), ...unsent];
  cli.fail(...(causes.length > 0 ? causes : [status.summary]));
}

async function watch(cli: Invocation, engine: Engine, { full }: SyncOptions): Promise<void> {
  const { api } = engine;
  const { clock } = cli.host;
  const { workOffline } = await api.getSettings();
  let lastSaid = '';
  const report = async (): Promise<void> => {
    const status = await api.getStatus();
    if (status.tone === 'busy') return;
    const lines = [
      status.summary,
      ...problemsIn(status, clock.now()).map((problem) => `  ${problem}`),
    ];
    if (lines.join() === lastSaid) return;
    lastSaid = lines.join();
    const time = localTime(new Date(clock.now()).toISOString(), clock.zone());
    cli.narrate(...lines.map((line) => `${time}  ${line}`));
  };

  let listening = (await api.getListener()).message;
  const reportListener = async (): Promise<void> => {
    const { message } = await api.getListener();
    if (message !== listening) cli.narrate(message);
    listening = message;
  };

  await new Promise<void>((resolve, reject) => {
    void cli.interrupted().then(resolve);
    engine.subscribe(({ topics }) => {
      if (topics.includes('status')) report().catch(reject);
      if (topics.includes('webhooks')) reportListener().catch(reject);
    });
    cli.narrate('Syncing until you press Ctrl-C.');
    if (workOffline)
      cli.warn(
        '“Work offline” is on. Nothing syncs until "satchel settings set workOffline false".',
      );
    if (full) api.sync({ full }).catch(reject);
    engine.startScheduler();
  });
  cli.print(await api.getStatus(), []);
}

export function addSyncCommands(program: Command, cli: Invocation): void {
  program
    .command('sync')
    .description('send unsent work, then pull')
    .option('--full', 'reread everything and check for deletions')
    .option('--confirm-deletions', 'remove the records that the last sync asked about')
    .option('--watch', 'keep syncing until interrupted')
    .action((options: SyncOptions) =>
      withEngine(
        cli,
        async (engine) => {
          if (options.confirmDeletions) await confirmDeletions(engine);
          await (options.watch ? watch : syncOnce)(cli, engine, options);
        },
        'sync',
      ),
    );

  program
    .command('status')
    .description('say how fresh the copy is and what is unsent')
    .action(() =>
      withEngine(cli, async ({ api }) => {
        const status = await api.getStatus();
        const notes = (await api.listConnections()).flatMap(whyNoScheduling);
        cli.print(status, [...statusLines(status, cli.host.clock.now()), ...new Set(notes)]);
      }),
    );
}
