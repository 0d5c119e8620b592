import type { Command } from 'commander';
import type { Invocation } from '../invocation.ts';
import { withEngine } from '../open.ts';
import { filled, recordArgument } from '../usage.ts';

export function addAttachCommand(program: Command, cli: Invocation): void {
  program
    .command('attach')
    .description('attach a file to a record, to be uploaded by the next sync')
    .addArgument(recordArgument())
    .argument('<file>', 'the file to attach', filled)
    .option('--as <place>', 'the files field or document type, where there are several')
    .action((ref: string, path: string, { as: place }: { as?: string }) =>
      withEngine(cli, async ({ api }) => {
        const address = await api.resolveRecordRef({ ref });
        const { entryId, name, warnings } = await api.attachFile({ ...address, path, place });
        cli.warn(...warnings);
        cli.print({ id: entryId, title: name, pending: true, warnings }, [
          `Saved ${name}. The next sync uploads it.`,
        ]);
      }),
    );
}
