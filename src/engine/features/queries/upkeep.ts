import { z } from 'zod';
import { reportSchema, viewSchema } from '../../../domain/query/view.ts';
import { sortOf } from '../../../store/query/rows.ts';
import {
  catchUpStep,
  indexesFor,
  indexStep,
  INDEXED_FROM,
  soughtFields,
  type WantedIndex,
} from '../../../store/query/upkeep.ts';
import type { EngineContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import { queryAt } from './queries.ts';

type Method = (input: never) => Promise<unknown>;

/** The calls that read typed columns. */
const QUERYING =
  /^(getViewPage|countView|runReport|filterRecords|prepareQuery|exportCsv|exportXlsx|getPackActions|runPackAction)$/;

export const upkeepHandlers = {
  /** Takes the input of a query that a reader thread answers, and does only the upkeep around it. */
  prepareQuery: handler(z.unknown(), (): null => null),
};

const askedSchema = z.union([z.object({ report: reportSchema }), z.object({ view: viewSchema })]);

/** Queries only read, so the engine's thread writes what they need, in short steps. */
export interface QueryUpkeep {
  /** Calls wait for a change of schema to be caught up with, and leave indexes to be built behind them. */
  around<Api extends Readonly<Record<string, Method>>>(api: Api): Api;
  /** Resolves when every index asked for so far is built. */
  settled(): Promise<void>;
}

function wantedBy(context: EngineContext, input: unknown): WantedIndex[] {
  const asked = askedSchema.safeParse(input).data;
  if (!asked) return [];
  const view = 'report' in asked ? asked.report.view : asked.view;
  const query = queryAt(context, view);
  const [first] = 'report' in asked ? asked.report.groupBy : sortOf(view, query.source);
  const fields = [...(first ? [first.field] : []), ...soughtFields(view.condition)];
  return indexesFor(query, fields, INDEXED_FROM);
}

export function createQueryUpkeep(context: EngineContext): QueryUpkeep {
  const { store, closing, supportLog } = context;
  let building = Promise.resolve();

  async function inSteps(step: () => boolean): Promise<void> {
    while (!closing.aborted && step()) await new Promise(setImmediate);
  }

  async function build(input: unknown): Promise<void> {
    await new Promise(setImmediate);
    if (closing.aborted) return;
    for (const index of wantedBy(context, input))
      await inSteps(() => indexStep(store.mirror, store.catalog(), index));
  }

  const kept =
    (method: Method): Method =>
    async (input) => {
      await inSteps(() => catchUpStep(store.mirror, () => store.catalog()));
      const output = await method(input);
      // Without its index a query is only slower.
      building = building
        .then(() => build(input))
        .catch((error: unknown) => supportLog.failure('index-failed', error));
      return output;
    };

  return {
    around<Api extends Readonly<Record<string, Method>>>(api: Api): Api {
      const methods = Object.entries(api).map(([name, method]) => [
        name,
        QUERYING.test(name) ? kept(method) : method,
      ]);
      return Object.fromEntries(methods) as Api;
    },
    settled: () => building,
  };
}
