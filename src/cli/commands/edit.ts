import type { Command } from 'commander';
import { startingValues } from '../../domain/starting-values.ts';
import type { Saved } from '../../engine/index.ts';
import { assignmentsArgument, readAssignments, type Assignments } from '../assignments.ts';
import type { Invocation } from '../invocation.ts';
import { withEngine } from '../open.ts';
import { collectionRef, recordArgument } from '../usage.ts';

function report(cli: Invocation, { entryId, record, warnings }: Saved): void {
  const { ref, title, pending } = record;
  cli.warn(...warnings);
  const saved = pending ? 'The next sync sends it.' : 'It takes back an edit that was not sent.';
  cli.print({ id: entryId, ref, title, pending: pending !== null, warnings }, [
    entryId ? `Saved ${title} (${ref}). ${saved}` : 'Nothing changed.',
  ]);
}

export function addEditCommands(program: Command, cli: Invocation): void {
  program
    .command('edit')
    .description("change a record's fields, to be sent by the next sync")
    .addArgument(recordArgument())
    .addArgument(assignmentsArgument())
    .action((ref: string, assignments: Assignments) =>
      withEngine(cli, async ({ api }) => {
        const address = await api.resolveRecordRef({ ref });
        const changes = await readAssignments(api, address, assignments, cli.host.clock);
        report(cli, await api.editRecord({ ...address, changes }));
      }),
    );

  program
    .command('create')
    .description('make a record, to be sent by the next sync')
    .argument('<collection>', 'NAME/COLLECTION', collectionRef)
    .addArgument(assignmentsArgument())
    .action((ref: string, assignments: Assignments) =>
      withEngine(cli, async ({ api }) => {
        const address = await api.resolveCollectionRef({ ref });
        const connection = (await api.listConnections()).find(
          ({ id }) => id === address.connectionId,
        );
        const values = {
          ...startingValues(await api.getCollection(address), connection?.account.user),
          ...(await readAssignments(api, address, assignments, cli.host.clock)),
        };
        report(cli, await api.createRecord({ ...address, values }));
      }),
    );
}
