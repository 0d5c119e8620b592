import { fieldNamed } from '../src/domain/query/naming.ts';
import type { Report, View } from '../src/domain/query/view.ts';
import type { EngineApi } from '../src/engine/api.ts';
import type { Engine } from '../src/engine/profile/engine.ts';
import type { SourceView } from '../src/engine/features/queries/views.ts';
import type { Bench, Row } from './harness/benchmark.ts';
import { duration, percentile, sizeName, timed, timeEach, times } from './harness/measure.ts';
import { openPlainFile } from './harness/plain-file.ts';
import { CONNECTION, withEngine } from './harness/profile.ts';
import { REPORT_CASES, VIEW_CASES, type ViewCase } from './query-cases.ts';

const PAGE = 100;
const ROUNDS = 3;

const overJson = (sql: string): string => sql.replace(/\{(\w+)\}/g, "(data ->> '$$.$1')");
const repeated = <T>(items: readonly T[]): T[] =>
  Array.from({ length: ROUNDS }, () => items).flat();

async function sourceNamed(api: EngineApi, name: string): Promise<SourceView> {
  const source = (await api.listSources()).find(({ ref }) => ref === `${CONNECTION}/${name}`);
  if (!source) throw new Error(`There is no ${name}.`);
  return source;
}

async function viewFor(
  api: EngineApi,
  { collection, rlx, sort }: Omit<ViewCase, 'sql'>,
): Promise<View> {
  const source = await sourceNamed(api, collection);
  const { connectionId, collectionId } = source;
  const parsed = await api.parseRlx({ connectionId, collectionId, text: rlx });
  if (!parsed.ok) throw new Error(`${rlx}: ${parsed.message}`);
  const order = {
    field: fieldNamed(source, sort.replace('-', '')).id,
    descending: sort.startsWith('-'),
  };
  return {
    connectionId,
    collectionId,
    text: '',
    condition: parsed.condition,
    sort: [order],
    columns: [],
  };
}

/** Each query's first run, with its indexes built before the next. */
function firstUses<T>(
  engine: Engine,
  inputs: readonly T[],
  run: (input: T) => unknown,
): Promise<number[]> {
  return inputs.reduce(async (earlier: Promise<number[]>, input) => {
    const all = [...(await earlier), await timed(() => run(input))];
    await engine.indexed();
    return all;
  }, Promise.resolve([]));
}

async function scanTimes(plainFile: string, statements: readonly string[]): Promise<number[]> {
  const db = openPlainFile(plainFile);
  try {
    return await timeEach(statements, (sql) => db.prepare(overJson(sql)).all());
  } finally {
    db.close();
  }
}

function compared(work: string, ms: number, baselineMs: number, target: number | null): Row {
  return {
    work,
    satchel: duration(ms),
    baseline: `${duration(baselineMs)} scanning JSON`,
    result: `${times(baselineMs / ms)} as fast`,
    target: target === null ? '' : `${target}× faster`,
    met: target === null ? null : baselineMs >= target * ms,
  };
}

export async function views(bench: Bench): Promise<Row[]> {
  const { profileDir, plainFile, size } = await bench.large();
  const statements = VIEW_CASES.map(({ collection, sql, sort }) => {
    const order = `{${sort.replace('-', '')}} ${sort.startsWith('-') ? 'DESC' : 'ASC'} NULLS LAST`;
    return `SELECT id, title, data FROM records WHERE collection = '${collection}' AND (${sql}) ORDER BY ${order} LIMIT ${PAGE}`;
  });
  const baseline = percentile(await scanTimes(plainFile, statements), 95);
  return withEngine(profileDir, async (engine) => {
    const { api } = engine;
    const all = await Promise.all(VIEW_CASES.map((each) => viewFor(api, each)));
    const page = (view: View, offset = 0): Promise<unknown> =>
      api.getViewPage({ view, offset, limit: PAGE });
    const first = await firstUses(engine, all, (view) => page(view));
    const later = await timeEach(repeated(all), (view) => page(view));
    const totals = new Map<View, number>();
    const counts = await timeEach(all, async (view) =>
      totals.set(view, await api.countView({ view })),
    );
    const deep = await timeEach(all, (view) => page(view, Math.floor((totals.get(view) ?? 0) / 2)));
    const at = `p95, ${sizeName(size)}`;
    const alone = (work: string, samples: number[]): Row => ({
      work: `${work}, ${at}`,
      satchel: duration(percentile(samples, 95)),
      baseline: '',
      result: '',
      target: '',
      met: null,
    });
    return [
      compared(`First page of a filtered, sorted view, ${at}`, percentile(later, 95), baseline, 25),
      compared(
        `The same on first use, before its indexes are built, ${at}`,
        percentile(first, 95),
        baseline,
        null,
      ),
      alone("A view's total", counts),
      alone('A page halfway down a view', deep),
    ];
  });
}

export async function reports(bench: Bench): Promise<Row[]> {
  const { profileDir, plainFile, size } = await bench.large();
  const statements = REPORT_CASES.map(({ by, sum }) => {
    const groups = by.map((name) =>
      name.endsWith(':month') ? `substr({${name.split(':')[0]}}, 1, 7)` : `{${name}}`,
    );
    return `SELECT ${groups.join(', ')}, count(*), total({${sum}}) FROM records WHERE collection = 'deals' GROUP BY 1, 2`;
  });
  const baseline = percentile(await scanTimes(plainFile, statements), 50);
  return withEngine(profileDir, async (engine) => {
    const source = await sourceNamed(engine.api, 'deals');
    const view = await viewFor(engine.api, { collection: 'deals', rlx: '', sort: 'name' });
    const all = REPORT_CASES.map(({ by, sum }): Report => ({
      view,
      groupBy: by.map((name) => ({
        field: fieldNamed(source, name.replace(':month', '')).id,
        unit: name.endsWith(':month') ? 'month' : undefined,
      })),
      measure: { kind: 'sum', field: fieldNamed(source, sum).id },
    }));
    const run = (report: Report): Promise<unknown> => engine.api.runReport({ report });
    await firstUses(engine, all, run);
    const ms = percentile(await timeEach(repeated(all), run), 50);
    return [
      compared(`A two-field report over ${sizeName(size / 4)} rows, median`, ms, baseline, 3),
    ];
  });
}
