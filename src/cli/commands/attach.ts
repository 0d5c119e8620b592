import type { Command } from 'commander';
import type { IndexValue } from '../../domain/documents.ts';
import type { Invocation } from '../invocation.ts';
import { withEngine } from '../open.ts';
import { addSetting, filled, recordArgument } from '../usage.ts';

interface AttachOptions {
  readonly as?: string;
  readonly title?: string;
  readonly index?: IndexValue[];
  readonly fire?: string;
}

function addIndexValue(pair: string, earlier: IndexValue[] = []): IndexValue[] {
  return [
    ...earlier,
    ...Object.entries(addSetting(pair)).map(([name, value]) => ({ name, value })),
  ];
}

export function addAttachCommand(program: Command, cli: Invocation): void {
  program
    .command('attach')
    .description('attach a file to a record, to be uploaded by the next sync')
    .addArgument(recordArgument())
    .argument('<file>', 'the file to attach', filled)
    .option('--as <place>', 'the files field or document type, where there are several')
    .option('--title <text>', "its title, where files have one (default: the file's name)")
    .option(
      '--index <name=value>',
      'an index value, where files take them (repeatable)',
      addIndexValue,
    )
    .option('--fire <event>', 'an event to fire once it is uploaded')
    .action(
      (
        ref: string,
        path: string,
        { as: place, title, index: indexValues, fire: event }: AttachOptions,
      ) =>
        withEngine(cli, async ({ api }) => {
          const address = await api.resolveRecordRef({ ref });
          const { entryId, name, warnings } = await api.attachFile({
            ...address,
            path,
            place,
            title,
            indexValues,
            event,
          });
          cli.warn(...warnings);
          cli.print({ id: entryId, title: name, pending: true, warnings }, [
            `Saved ${name}. The next sync uploads it.`,
          ]);
        }),
    );
}
