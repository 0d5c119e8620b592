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
import type { QueryUpkeep } from '../../runtime/call-wrapper.ts';
import type { EngineContext } from '../../runtime/context.ts';
import { queryAt } from './queries.ts';

const askedSchema = z.union([z.object({ report: reportSchema }), z.object({ view: viewSchema })]);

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

  return {
    catchUp: () => inSteps(() => catchUpStep(store.mirror, () => store.catalog())),
    indexFor(input) {
      // Without its index a query is only slower.
      building = building
        .then(() => build(input))
        .catch((error: unknown) => supportLog.failure('index-failed', error));
    },
    settled: () => building,
  };
}
