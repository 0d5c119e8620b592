import type { Command } from 'commander';
import type { CollectionAddress, EngineApi, RecordSummary, SearchHit } from '../../engine/index.ts';
import type { Invocation } from '../invocation.ts';
import { withEngine } from '../open.ts';
import { marked, shorten, table } from '../text.ts';
import { collectionRef, positiveCount } from '../usage.ts';
import { sourceAt } from '../where.ts';

const DEFAULT_LIMIT = 50;
const TITLE_WIDTH = 60;
const SNIPPET_WIDTH = 100;

interface SearchOptions {
  readonly in?: string;
  readonly where?: string;
  readonly limit: number;
}

async function isListed(api: EngineApi, address: CollectionAddress): Promise<boolean> {
  return (await api.listSources()).some(
    (each) =>
      each.connectionId === address.connectionId && each.collectionId === address.collectionId,
  );
}

async function search(
  cli: Invocation,
  api: EngineApi,
  text: string,
  { in: ref, where, limit }: SearchOptions,
): Promise<void> {
  // One more than asked for shows whether the list was cut.
  const asked = { text, limit: Math.min(limit + 1, Number.MAX_SAFE_INTEGER) };
  const resolved = (name: string): Promise<CollectionAddress> =>
    where === undefined ? api.resolveCollectionRef({ ref: name }) : sourceAt(api, name);
  const scope = ref === undefined ? undefined : await resolved(ref);
  const found: (RecordSummary & Partial<SearchHit>)[] = await (where === undefined
    ? api.search({ ...scope, ...asked })
    : api.filterRecords({ ...asked, where, within: scope }));
  const hits = found.slice(0, limit);
  const rows = hits.map((hit) => [
    marked(shorten(hit.title, TITLE_WIDTH), hit.pending),
    hit.singular,
    hit.ref,
    shorten(hit.snippet?.segments.map((segment) => segment.text).join('') ?? '', SNIPPET_WIDTH),
  ]);
  // A collection that is left out is named as the cause, rather than passing for an empty one.
  if (scope && found.length === 0 && !(await isListed(api, scope)))
    cli.warn(`${ref ?? ''} is not mirrored on this computer.`);
  const meant =
    found.length === 0 && where === undefined ? await api.suggestSearch({ ...scope, text }) : null;
  const nothing = meant === null ? 'Nothing found.' : `Nothing found. Did you mean: ${meant}`;
  const cut = found.length > limit ? ['There are more. Raise --limit to see them.'] : [];
  cli.print(
    hits.map((hit) => ({ ref: hit.ref, title: hit.title, pending: hit.pending !== null })),
    hits.length > 0 ? [...table(rows), ...cut] : [nothing],
  );
}

export function addSearchCommand(program: Command, cli: Invocation): void {
  program
    .command('search')
    .description('find records, or list them if there is no text')
    .argument('[text...]', 'words, "a phrase", -excluded, this OR that')
    // So that -excluded is text.
    .allowUnknownOption()
    .hook('preAction', (command) => {
      const unknown = command.args.find((word) => /^--[a-z]/i.test(word));
      if (unknown) command.error(`error: unknown option '${unknown}'`);
    })
    .option('--in <name/collection>', 'look in one collection only', collectionRef)
    .option('--where <rlx>', 'only the records that fit this filter')
    .option('--limit <n>', 'the most records to give', positiveCount, DEFAULT_LIMIT)
    .action((words: string[], options: SearchOptions) =>
      withEngine(cli, ({ api }) => search(cli, api, words.join(' '), options)),
    );
}
