import { readFileSync } from 'node:fs';
import MiniSearch from 'minisearch';
import { answerParent } from './harness/child.ts';
import { MINISEARCH_OPTIONS, settledBytes, type Launch, type LaunchJob } from './launch-measure.ts';

await answerParent(async ({ indexFile, text }: LaunchJob): Promise<Launch> => {
  const index = MiniSearch.loadJSON(readFileSync(indexFile, 'utf8'), MINISEARCH_OPTIONS);
  const search = (): unknown[] => index.search(text, { prefix: true, combineWith: 'AND' });
  search();
  const ms = performance.now();
  const bytes = await settledBytes();
  if (search().length === 0) throw new Error(`MiniSearch did not find ${text}.`);
  return { ms, bytes };
});
