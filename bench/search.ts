import { setTimeout } from 'node:timers/promises';
import type { Bench, Row } from './harness/benchmark.ts';
import type { Dataset } from './harness/dataset.ts';
import { duration, percentile, sizeName, timed, timeEach, times } from './harness/measure.ts';
import { openPlainFile } from './harness/plain-file.ts';
import { withSandbox } from './harness/sandbox.ts';
import { withDesktop, type Desktop } from './search-desktop.ts';

const TYPED_NAMES = 20;
const CHECKED_NAMES = 500;
const KEYSTROKE_GAP_MS = 100;

interface Person {
  readonly id: string;
  readonly title: string;
}

/** Contacts spread evenly from the oldest to the newest. */
export function peopleOf({ plainFile }: Dataset, count: number): Person[] {
  const db = openPlainFile(plainFile);
  const range = db
    .prepare<[], { first: number; last: number }>(
      `SELECT (SELECT key FROM records WHERE collection = 'client_client' ORDER BY key) AS first,
       (SELECT key FROM records WHERE collection = 'client_client' ORDER BY key DESC) AS last`,
    )
    .get();
  if (!range) throw new Error('There are no contacts.');
  const from = db.prepare<[number], Person>(
    "SELECT id, title FROM records WHERE key >= ? AND collection = 'client_client' LIMIT 1",
  );
  const step = (range.last - range.first) / count;
  const people = Array.from({ length: count }, (_, n) => from.all(range.first + n * step)).flat();
  db.close();
  return people;
}

/** What the box holds after each letter of each name. */
function keystrokesOf(dataset: Dataset): string[] {
  return peopleOf(dataset, TYPED_NAMES).flatMap(({ title }) =>
    Array.from(title, (_, n) =>
      Array.from(title)
        .slice(0, n + 1)
        .join(''),
    ),
  );
}

async function rankedTimes({ plainFile }: Dataset, texts: readonly string[]): Promise<number[]> {
  const db = openPlainFile(plainFile);
  const ranked = db.prepare(
    `SELECT records.* FROM (SELECT rowid FROM search WHERE search MATCH ? ORDER BY rank LIMIT 50) AS hit
     JOIN records ON records.key = hit.rowid`,
  );
  const match = (text: string): string =>
    (text.match(/[\p{L}\p{N}]+/gu) ?? []).map((word) => `"${word}"*`).join(' ') || '""';
  return timeEach(texts, (text) => ranked.all(match(text))).finally(() => db.close());
}

async function topFiveRow({ call }: Desktop, dataset: Dataset): Promise<Row> {
  const people = peopleOf(dataset, CHECKED_NAMES);
  let [found, crowded] = [0, 0];
  for (const { id, title } of people) {
    const hits = await call('search', { text: title, limit: 5 });
    if (hits.some((hit) => hit.id === id)) found += 1;
    else if (hits.length === 5 && hits.every((hit) => hit.title === title)) crowded += 1;
  }
  const percent = (count: number): string => `${((100 * count) / people.length).toFixed(1)}%`;
  const namesakes = `; for another ${percent(crowded)}, all five have that very name`;
  return {
    work: `The intended record is in the top 5, ${people.length} full names, ${sizeName(dataset.size)}`,
    satchel: percent(found),
    baseline: '',
    result: percent(found) + (crowded > 0 ? namesakes : ''),
    target: 'At least 99%',
    met: found >= 0.99 * people.length,
  };
}

export async function searchWhileTyping(bench: Bench): Promise<Row[]> {
  const dataset = await bench.large();
  const texts = keystrokesOf(dataset);
  const baseline = percentile(await rankedTimes(dataset, texts), 95);
  return withDesktop({ dir: dataset.profileDir }, async (desktop) => {
    const ours = percentile(await timeEach(texts, desktop.search), 95);
    const speed = {
      work: `Search while typing, p95, ${sizeName(dataset.size)}`,
      satchel: duration(ours),
      baseline: `${duration(baseline)} with FTS5 \`ORDER BY rank\``,
      result: `${times(baseline / ours)} faster`,
      target: '30× faster',
      met: baseline / ours >= 30,
    };
    return [speed, await topFiveRow(desktop, dataset)];
  });
}

export async function searchDuringPull(bench: Bench): Promise<Row[]> {
  const dataset = await bench.small();
  const texts = keystrokesOf(dataset);
  const job = { size: dataset.size, latencyMs: bench.latencyMs };
  const [busy, idle] = await withSandbox(job, (sandbox) =>
    withDesktop({ dir: bench.scratch(), sandbox }, async ({ call, search }) => {
      async function typeWhile(goesOn: (typed: number) => boolean): Promise<number> {
        const samples: number[] = [];
        do {
          await setTimeout(KEYSTROKE_GAP_MS);
          samples.push(await timed(() => search(texts[samples.length % texts.length] ?? '')));
        } while (goesOn(samples.length));
        return percentile(samples, 95);
      }
      let pulling = true;
      const [{ connections }, during] = await Promise.all([
        call('sync', {}).finally(() => (pulling = false)),
        typeWhile(() => pulling),
      ]);
      if (connections.some(({ problem, troubles }) => problem ?? troubles.length > 0)) {
        throw new Error('The pull failed.');
      }
      return [during, await typeWhile((typed) => typed < texts.length)] as const;
    }),
  );
  return [
    {
      work: `Search during a first pull of ${sizeName(dataset.size)}, p95`,
      satchel: duration(busy),
      baseline: `${duration(idle)} idle, after it`,
      result: times(busy / idle),
      target: 'At most 3×, or under 50 ms',
      met: busy <= 3 * idle || busy < 50,
    },
  ];
}
