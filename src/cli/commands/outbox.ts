import type { Command } from 'commander';
import type { EngineApi } from '../../engine/api.ts';
import type { EntryView } from '../../engine/views.ts';
import type { Invocation } from '../invocation.ts';
import { withEngine } from '../open.ts';
import { table } from '../text.ts';
import { localTime } from '../timeline-output.ts';

function entryJson({ id, state, error, summary, connectionName, needsUser }: EntryView): object {
  return { id, state, error, summary, connection: connectionName, needsUser };
}

async function list(cli: Invocation, api: EngineApi): Promise<void> {
  const entries = await api.listOutbox();
  const rows = table(
    entries.map(({ id, state, connectionName, summary, event }) => [
      id,
      state,
      connectionName,
      summary,
      event ? localTime(event.at, cli.host.clock.zone()) : '',
    ]),
  );
  const lines = entries.flatMap(({ error, waitingFor }, index) => [
    rows[index] ?? '',
    ...(error ? [`  ${error}`] : []),
    ...(waitingFor ? [`  Waiting for: ${waitingFor}`] : []),
  ]);
  cli.print(entries.map(entryJson), lines.length > 0 ? lines : ['Nothing is waiting to be sent.']);
}

export function addOutboxCommand(program: Command, cli: Invocation): void {
  const outbox = program
    .command('outbox')
    .description('list unsent work, or retry or discard an entry')
    .action(() => withEngine(cli, ({ api }) => list(cli, api)));

  outbox
    .command('retry <id>')
    .description('have the next sync send it again')
    .action((id: string) =>
      withEngine(cli, async ({ api }) => {
        await api.retryEntry({ id });
        cli.print({ id, retried: true }, ['The next sync tries it again.']);
      }),
    );

  outbox
    .command('discard <id>')
    .description('give it up unsent')
    .action((id: string) =>
      withEngine(cli, async ({ api }) => {
        await api.discardEntry({ id });
        cli.print({ id, discarded: true }, ['Discarded.']);
      }),
    );
}
