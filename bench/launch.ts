import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import MiniSearch from 'minisearch';
import { build } from 'vite';
import { plainText } from '../src/domain/plain-text.ts';
import { isSearched } from '../src/domain/search/searched-text.ts';
import { recordsByKey } from '../src/store/mirror/records.ts';
import type { Bench, Row } from './harness/benchmark.ts';
import { inChild } from './harness/child.ts';
import { duration, megabytes, percentile, sizeName, times } from './harness/measure.ts';
import { withStore } from './harness/plain-file.ts';
import { MINISEARCH_OPTIONS, type Launch, type LaunchJob } from './launch-measure.ts';
import { READER_ENTRY } from './search-desktop.ts';
import { peopleOf } from './search.ts';

const ROUNDS = 3;

/** The same text as Satchel searches, without activities. */
function saveMiniSearch(profileDir: string, path: string): void {
  const index = new MiniSearch(MINISEARCH_OPTIONS);
  withStore(profileDir, (store) => {
    const catalog = store.catalog();
    const keys = store.mirror.raw<{ key: number }>('SELECT key FROM records');
    for (const { key } of keys) {
      for (const { collection, title, values } of recordsByKey(store.mirror, catalog, [key])) {
        if (collection.auxiliary) continue;
        const fields = collection.fields.filter((field) => isSearched(collection, field));
        const body = fields.map((field) => plainText(field, values[field.id])).join(' ');
        index.add({ id: key, title, body });
      }
    }
  });
  writeFileSync(path, JSON.stringify(index));
}

/** The app ships bundled, so both sides start from a bundle and not from TypeScript. */
async function bundle(outDir: string): Promise<(name: string) => URL> {
  const here = (path: string): string => join(import.meta.dirname, path);
  const input = {
    satchel: here('launch-satchel-child.ts'),
    minisearch: here('launch-minisearch-child.ts'),
    reader: fileURLToPath(READER_ENTRY),
  };
  const output = { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' };
  await build({
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true, external: ['better-sqlite3', 'keytar'] },
    build: { ssr: true, outDir, emptyOutDir: false, rolldownOptions: { input, output } },
  });
  symlinkSync(here('../node_modules'), join(outDir, 'node_modules'), 'junction');
  return (name) => pathToFileURL(join(outDir, `${name}.mjs`));
}

export async function launch(bench: Bench): Promise<Row[]> {
  const dataset = await bench.small();
  const built = await bundle(bench.scratch());
  const indexFile = join(bench.scratch(), 'index.json');
  saveMiniSearch(dataset.profileDir, indexFile);
  const [ours, theirs]: [Launch[], Launch[]] = [[], []];
  for (const { title } of peopleOf(dataset, ROUNDS)) {
    const readerEntry = fileURLToPath(built('reader'));
    const job: LaunchJob = { text: title, dir: dataset.profileDir, indexFile, readerEntry };
    ours.push(await inChild<Launch>(built('satchel'), job));
    theirs.push(await inChild<Launch>(built('minisearch'), job));
  }
  const row = (work: string, of: keyof Launch, goal: number, better: string): Row => {
    const median = (runs: Launch[]): number =>
      percentile(
        runs.map((run) => run[of]),
        50,
      );
    const shown = of === 'ms' ? duration : megabytes;
    const ratio = median(theirs) / median(ours);
    return {
      work: `${work}, ${sizeName(dataset.size)}`,
      satchel: shown(median(ours)),
      baseline: `${shown(median(theirs))} with MiniSearch loading its saved index`,
      result: `${times(ratio)} ${better}`,
      target: `${times(goal)} ${better}`,
      met: ratio >= goal,
    };
  };
  return [
    row('Launch of the engine to its first search result', 'ms', 5, 'faster'),
    row('Memory after that, with the reader thread', 'bytes', 3, 'smaller'),
  ];
}
