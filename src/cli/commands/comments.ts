import type { Command } from 'commander';
import { invalidInput } from '../../domain/errors.ts';
import type { Saved } from '../../engine/index.ts';
import type { Invocation } from '../invocation.ts';
import { withEngine } from '../open.ts';
import { recordArgument } from '../usage.ts';

export function addCommentCommands(program: Command, cli: Invocation): void {
  const report = ({ entryId, record, warnings }: Saved, what: string): void => {
    cli.warn(...warnings);
    cli.print({ id: entryId, title: record.title, pending: true, warnings }, [
      `Saved ${what}. The next sync sends it.`,
    ]);
  };

  program
    .command('comment')
    .description('comment on a record, to be sent by the next sync')
    .addArgument(recordArgument())
    .argument('<text...>')
    .action((ref: string, words: string[]) =>
      withEngine(cli, async ({ api }) => {
        const address = await api.resolveRecordRef({ ref });
        report(await api.addComment({ ...address, text: words.join(' ') }), 'the comment');
      }),
    );

  program
    .command('act')
    .description(
      "run one of a record's own actions at the next sync, or a task's action or an event now",
    )
    .addArgument(recordArgument())
    .argument('<action>', "the action's name or label")
    .option('--comment <text>', 'a comment to go with it')
    .action((ref: string, action: string, { comment }: { comment?: string }) =>
      withEngine(
        cli,
        async ({ api }) => {
          const address = await api.resolveRecordRef({ ref });
          if ((await api.getCollection(address)).commands) {
            if (comment !== undefined) throw invalidInput('This action takes no comment.');
            const result = await api.runTaskAction({ ...address, action });
            cli.print(result, result.outcome === 'done' ? [result.message] : []);
            return result.outcome === 'done' ? undefined : cli.fail(result.message);
          }
          const saved = await api.runAction({ ...address, action, comment });
          report(saved, `the action ${saved.record.title}`);
        },
        'sync',
      ),
    );
}
