import { z } from 'zod';
import { reportSchema, type ReportResult } from '../../../domain/query/view.ts';
import { runReport } from '../../../store/query/report.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import { queryAt } from './queries.ts';

export const reportHandlers = {
  runReport: handler(
    { window: true, lane: 'slow', needsIndexes: true },
    z.object({ report: reportSchema }),
    (context: ReadContext, { report }): ReportResult =>
      runReport(queryAt(context, report.view), report),
  ),
};
