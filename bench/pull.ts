import type { Bench, Row } from './harness/benchmark.ts';
import { duration, megabytes, sizeName, timed, times } from './harness/measure.ts';
import { withStore } from './harness/plain-file.ts';
import { withEngine } from './harness/profile.ts';
import { withSandbox, type Served } from './harness/sandbox.ts';
import {
  isRecordPage,
  reconnect,
  recordingFetch,
  syncOrFail,
  type SentRequest,
} from './harness/syncing.ts';

const MEMORY_LIMIT = 500e6;

/** One page after another, as bytes: nothing is parsed or kept. */
async function download(pages: readonly SentRequest[], { url, secrets }: Served): Promise<void> {
  const headers = {
    'Content-Type': 'application/json',
    'X-API-KEY': secrets.apiKey ?? '',
    'X-USER-ID': secrets.userId ?? '',
    'X-BUSINESS-ID': secrets.businessId ?? '',
  };
  for (const { method, body, ...page } of pages) {
    const { pathname, search } = new URL(page.url);
    const response = await fetch(new URL(pathname + search, url), { method, body, headers });
    if (!response.ok) throw new Error(`The sandbox answered ${response.status} for a page.`);
    await response.arrayBuffer();
  }
}

export async function firstPull(bench: Bench): Promise<Row[]> {
  const { size, sandbox, firstPull: pull, plainInsertMs } = await bench.small();
  const downloadMs = await withSandbox(sandbox, (served) =>
    timed(() => download(pull.pages, served)),
  );
  const ratio = pull.ms / Math.max(downloadMs, plainInsertMs);
  return [
    {
      work: `First pull of ${sizeName(size)}, ${sandbox.latencyMs} ms per request`,
      satchel: duration(pull.ms),
      baseline: `${duration(downloadMs)} only downloading; ${duration(plainInsertMs)} only inserting`,
      result: `${times(ratio)} the slower`,
      target: 'At most 2×',
      met: ratio <= 2,
    },
  ];
}

export async function pullAtScale(bench: Bench): Promise<Row[]> {
  const [small, large] = [await bench.small(), await bench.large()];
  const time = large.firstPull.ms / small.firstPull.ms;
  const memory = large.firstPull.peakBytes / small.firstPull.peakBytes;
  return [
    {
      work: `First pull of ${sizeName(large.size)}, time`,
      satchel: duration(large.firstPull.ms),
      baseline: `The pull of ${sizeName(small.size)}`,
      result: times(time),
      target: 'At most 15×',
      met: time <= 15,
    },
    {
      work: `First pull of ${sizeName(large.size)}, peak memory`,
      satchel: megabytes(large.firstPull.peakBytes),
      baseline: `${megabytes(small.firstPull.peakBytes)} at ${sizeName(small.size)}`,
      result: times(memory),
      target: 'At most 1.5×, and under 500 MB',
      met: memory <= 1.5 && large.firstPull.peakBytes < MEMORY_LIMIT,
    },
  ];
}

/** Counts the record rows that any connection writes while `work` runs. */
async function rowsWrittenBy(dir: string, work: () => Promise<void>): Promise<number> {
  const verbs = ['INSERT', 'UPDATE', 'DELETE'];
  const exec = (statements: readonly string[]): void =>
    withStore(dir, ({ mirror }) => mirror.exec(statements.join(';')));
  const unwatch = [
    ...verbs.map((verb) => `DROP TRIGGER IF EXISTS bench_${verb}`),
    'DROP TABLE IF EXISTS bench_writes',
  ];
  const watch = verbs.map(
    (verb) =>
      `CREATE TRIGGER bench_${verb} AFTER ${verb} ON records BEGIN INSERT INTO bench_writes VALUES (1); END`,
  );
  exec([...unwatch, 'CREATE TABLE bench_writes (one)', ...watch]);
  try {
    await work();
    return withStore(dir, ({ mirror }) => mirror.raw('SELECT one FROM bench_writes').length);
  } finally {
    exec(unwatch);
  }
}

export async function idleSync(bench: Bench): Promise<Row[]> {
  const { size, sandbox, profileDir } = await bench.large();
  const incremental = withStore(profileDir, (store) =>
    store.catalog().collections.filter((collection) => collection.incremental),
  ).length;
  const sent: SentRequest[] = [];
  let ms = 0;
  const written = await withSandbox(sandbox, (served) =>
    withEngine(
      profileDir,
      async (engine) => {
        await reconnect(engine, served);
        // Whatever has fallen due since the data was made is no part of an ordinary sync.
        await syncOrFail(engine);
        sent.length = 0;
        return rowsWrittenBy(profileDir, async () => {
          ms = await timed(() => syncOrFail(engine, false));
        });
      },
      { fetch: recordingFetch(sent) },
    ),
  );
  const pages = sent.filter(isRecordPage).length;
  return [
    {
      work: `A sync with nothing changed, ${sizeName(size)}`,
      satchel: `${duration(ms)}, ${sent.length} requests with those for activities`,
      baseline: '',
      result: `${written} record rows written; ${pages} requests for ${incremental} incremental collections`,
      target: 'No record row written; one request per incremental collection',
      met: written === 0 && pages === incremental,
    },
  ];
}
