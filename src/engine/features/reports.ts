import { z } from 'zod';
import { reportSchema, type ReportResult } from '../../domain/query/view.ts';
import { runReport } from '../../store/query/report.ts';
import type { ReadContext } from '../context.ts';
import { handler } from '../handlers.ts';
import { queryAt } from '../query/queries.ts';

export const reportHandlers = {
  runReport: handler(
    z.object({ report: reportSchema }),
    (context: ReadContext, { report }): ReportResult =>
      runReport(queryAt(context, report.view), report),
  ),
};
