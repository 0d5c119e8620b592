import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { invalidInput, SatchelError } from '../../domain/errors.ts';
import { plainText } from '../../domain/plain-text.ts';
import type { EngineApi, EntryView } from '../../engine/index.ts';
import { assignmentsArgument, readAssignments, type Assignments } from '../assignments.ts';
import { connectionNamed } from '../connection.ts';
import type { Invocation } from '../invocation.ts';
import { withEngine } from '../open.ts';
import { localTime, table } from '../text.ts';
import { filled } from '../usage.ts';

function entryJson({
  id,
  state,
  error,
  summary,
  connectionName,
  needsUser,
  offer,
}: EntryView): object {
  return {
    id,
    state,
    error,
    summary,
    connection: connectionName,
    needsUser,
    ...(offer && { offer }),
  };
}

/** What the user needs to know to settle a conflict, or to say whether it arrived. */
function questionLines({ state, fields, candidates }: EntryView): string[] {
  const disputes = fields
    .filter(({ theirs }) => theirs !== undefined)
    .map(({ field, ...sides }) => {
      const text = (side: keyof typeof sides): string => plainText(field, sides[side]) || 'empty';
      return `  ${field.label}: mine ${text('mine')}, theirs ${text('theirs')}, was ${text('base')}`;
    });
  if (!candidates) return disputes;
  if (state === 'held') {
    return [
      ...candidates.flatMap(({ id, title, differences }) => [
        `  It may have been entered as ${id} (${title})`,
        ...differences.map(
          ({ field, after }) =>
            `    ${field.label}: ${plainText(field, after).replace(/\s+/g, ' ') || 'empty'}`,
        ),
      ]),
      '  Answer with "outbox arrived", which gives up the notes here, or with "outbox retry" if it is another.',
    ];
  }
  return [
    ...candidates.map(({ id, title }) => `  It may have arrived as ${id} (${title})`),
    '  Answer with "outbox arrived", or with "outbox retry" to send it again.',
  ];
}

async function unsent(api: EngineApi, id: string): Promise<EntryView> {
  const entry = (await api.listOutbox()).find((each) => each.id === id);
  if (!entry) throw new SatchelError('not-found', `The outbox has no unsent change "${id}".`);
  return entry;
}

async function onlyCandidate(api: EngineApi, id: string): Promise<string | null> {
  const ids = (await unsent(api, id)).candidates?.map((candidate) => candidate.id) ?? [];
  if (ids.length > 1) throw invalidInput(`Say which it became with --as: ${ids.join(', ')}.`);
  return ids[0] ?? null;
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
  const lines = entries.flatMap((entry, index) => [
    rows[index] ?? '',
    ...(entry.error ? [`  ${entry.error}`] : []),
    ...(entry.waitingFor ? [`  Waiting for: ${entry.waitingFor}`] : []),
    ...(entry.offer ? [`  ${entry.offer}: run "satchel outbox accept ${entry.id}".`] : []),
    ...questionLines(entry),
  ]);
  cli.print(entries.map(entryJson), lines.length > 0 ? lines : ['Nothing is waiting to be sent.']);
}

export function addOutboxCommand(program: Command, cli: Invocation): void {
  const outbox = program
    .command('outbox')
    .description('list unsent work, or decide on a change')
    .action(() => withEngine(cli, ({ api }) => list(cli, api)));

  outbox
    .command('retry <id>')
    .description('have the next sync send it again')
    .action((id: string) =>
      withEngine(cli, async ({ api }) => {
        await api.retryEntry({ id });
        const isHeld = (await unsent(api, id)).state === 'held';
        cli.print({ id, retried: true }, [
          isHeld ? 'It stays in the outbox, held.' : 'The next sync tries it again.',
        ]);
      }),
    );

  outbox
    .command('send-held <name>')
    .description("send a connection's logged activities that were held for entering by hand")
    .action((name: string) =>
      withEngine(cli, async ({ api }) => {
        const { id: connectionId, delivery } = await connectionNamed(api, name);
        if (delivery?.mode === 'by-hand')
          throw invalidInput(`"${name}" does not send logged activities. See "satchel configure".`);
        const { released } = await api.sendHeldLoggedActivities({ connectionId });
        cli.print({ released }, [`The next sync sends ${released} of the held ones.`]);
      }),
    );

  outbox
    .command('accept <id>')
    .description('have the next sync send it the way that its refusal offers')
    .action((id: string) =>
      withEngine(cli, async ({ api }) => {
        await api.acceptOffer({ id });
        cli.print({ id, accepted: true }, ['Accepted. The next sync sends it.']);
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

  outbox
    .command('restore <id>')
    .description('undo a discard')
    .action((id: string) =>
      withEngine(cli, async ({ api }) => {
        await api.restoreEntry({ id });
        cli.print({ id, restored: true }, ['Restored.']);
      }),
    );

  outbox
    .command('edit <id>')
    .description('correct its values, and have it sent again')
    .addArgument(assignmentsArgument())
    .action((id: string, assignments: Assignments) =>
      withEngine(cli, async ({ api }) => {
        const { record } = await unsent(api, id);
        const changes = await readAssignments(api, record, assignments, cli.host.clock);
        const { warnings } = await api.editEntry({ id, changes });
        cli.warn(...warnings);
        cli.print({ id, edited: true, warnings }, ['Saved. The next sync sends it.']);
      }),
    );

  outbox
    .command('resolve <id>')
    .description('settle a conflict')
    .addOption(
      new Option('--keep <side>', 'whose values to keep')
        .choices(['mine', 'theirs'])
        .makeOptionMandatory(),
    )
    .action((id: string, { keep }: { readonly keep: 'mine' | 'theirs' }) =>
      withEngine(cli, async ({ api }) => {
        const { fields } = await unsent(api, id);
        const choices = Object.fromEntries(fields.map(({ field }) => [field.id, keep]));
        await api.resolveConflict({ id, choices });
        cli.print({ id, kept: keep }, ['Resolved. The next sync finishes it.']);
      }),
    );

  outbox
    .command('arrived <id>')
    .description('answer that it did reach the platform')
    .option('--as <remote-id>', 'the record it became, where several could be it')
    .action((id: string, options: { readonly as?: string }) =>
      withEngine(cli, async ({ api }) => {
        await api.confirmArrived({ id, candidateId: options.as ?? (await onlyCandidate(api, id)) });
        cli.print({ id, arrived: true }, ['Marked as sent.']);
      }),
    );

  outbox
    .command('export')
    .description('save all unsent work as JSON, not encrypted')
    .requiredOption('--out <file>', 'where to save it', filled)
    .action(({ out }: { readonly out: string }) =>
      withEngine(cli, async ({ api }) => {
        const path = resolve(out);
        await api.saveUnsent({ path });
        cli.print({ path }, [`Saved unsent work as ${path}.`]);
      }),
    );
}
