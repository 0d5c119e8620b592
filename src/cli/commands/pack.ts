import type { Command } from 'commander';
import type { Pack } from '../../domain/packs/format.ts';
import { load, type EngineApi, type PackSummary } from '../../engine/index.ts';
import { connectionNamed } from '../connection.ts';
import type { Invocation } from '../invocation.ts';
import { withEngine } from '../open.ts';
import { filled } from '../usage.ts';

/** Loaded on demand, like the engine, so that other commands start no slower. */
export async function readPackFolder(dir: string): Promise<Pack> {
  return (await load.packs()).readPack(dir);
}

export function packLines(summary: PackSummary | null): string[] {
  if (!summary) return [];
  const { title, problems } = summary;
  return [`The pack ${title} is in force.`, ...problems.map((each) => `  Left out: ${each}`)];
}

async function idOf(api: EngineApi, name: string): Promise<string> {
  return (await connectionNamed(api, name)).id;
}

export function addPackCommands(program: Command, cli: Invocation): void {
  const packs = program.command('pack').description('write, check, update or remove a pack');

  packs
    .command('init')
    .description('write a pack from a working connection, without its secrets')
    .argument('<dir>', 'a new or empty folder', filled)
    .requiredOption('--from <name>', 'the connection')
    .action((path: string, { from }: { from: string }) =>
      withEngine(cli, async ({ api }) => {
        const written = await api.writePack({ connectionId: await idOf(api, from), path });
        cli.warn(...written.leftOut.map((each) => `Left out the saved view ${each}`));
        cli.print(written, [`Wrote a pack to ${path}:`, ...written.files.map((f) => `  ${f}`)]);
      }),
    );

  packs
    .command('check')
    .description('validate a pack and its parents')
    .argument('<dir>', "the pack's folder", filled)
    .option('--against <name>', 'also check the names it uses against this connection')
    .action(async (dir: string, { against }: { against?: string }) => {
      const pack = await readPackFolder(dir);
      const problems: string[] = [];
      if (against !== undefined) {
        await withEngine(cli, async ({ api }) => {
          problems.push(...(await api.checkPack({ connectionId: await idOf(api, against), pack })));
        });
      }
      const verdict = `${pack.alias} is valid${against ? ` and fits ${against}` : ''}.`;
      const title = `Reps see it as "${pack.title ?? pack.alias}", which also names their connection.`;
      const order = `Merge order: ${pack.lineage.join(', ')}.`;
      const unchecked =
        against === undefined ? ['Add --against NAME to check its names and filters too.'] : [];
      cli.print(
        { pack, problems },
        problems.length > 0 ? [] : [verdict, title, order, ...unchecked],
      );
      if (problems.length > 0) cli.fail(...problems);
    });

  packs
    .command('update')
    .description('give a connection a pack, or a newer one')
    .argument('<name>', 'the connection')
    .argument('<dir>', "the pack's folder", filled)
    .action(async (name: string, dir: string) => {
      const pack = await readPackFolder(dir);
      await withEngine(cli, async ({ api }) => {
        const summary = await api.setPack({ connectionId: await idOf(api, name), pack });
        cli.print(summary, packLines(summary));
      });
    });

  packs
    .command('remove')
    .description("take a connection's pack away, and keep its settings")
    .argument('<name>', 'the connection')
    .action((name: string) =>
      withEngine(cli, async ({ api }) => {
        await api.removePack({ connectionId: await idOf(api, name) });
        cli.print({ name, pack: null }, [`${name} has no pack now.`]);
      }),
    );
}
