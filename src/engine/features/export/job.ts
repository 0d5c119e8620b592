import { createWriteStream } from 'node:fs';
import { finished } from 'node:stream/promises';
import { setImmediate as breathe } from 'node:timers/promises';
import { z } from 'zod';
import { savedContentSchema } from '../../../domain/query/view.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import { explainFileError } from '../../profile/vault/private-files.ts';
import type { Row } from './sheet.ts';
import { sheetOf } from './sheets.ts';

/** The places in `gauge`, which the engine shares with the thread that writes. */
export const GAUGE = { done: 0, total: 1, cancelled: 2 } as const;

/** On the engine's own thread, other calls run in the pauses. */
const ROWS_BETWEEN_PAUSES = 50;

const jobSchema = z.object({
  content: savedContentSchema,
  format: z.enum(['csv', 'xlsx']),
  /** The name in errors. */
  path: z.string(),
  /** The empty file to fill. */
  draft: z.string(),
  gauge: z.custom<Int32Array>((value) => value instanceof Int32Array),
});
export type Job = Readonly<z.output<typeof jobSchema>>;

async function* paced(rows: Iterable<Row>, gauge: Int32Array): AsyncGenerator<Row> {
  for (const row of rows) {
    if (Atomics.load(gauge, GAUGE.cancelled)) throw new Error('The export was cancelled.');
    yield row;
    if (Atomics.add(gauge, GAUGE.done, 1) % ROWS_BETWEEN_PAUSES === 0) await breathe();
  }
}

/** Gives notes for the user. The store must be a snapshot, since this reads between pauses. */
export async function runJob(context: ReadContext, job: Job): Promise<string[]> {
  // Loaded on demand, so that starting Satchel does not pay for them.
  const write =
    job.format === 'csv'
      ? (await import('./csv.ts')).writeCsv
      : (await import('./xlsx.ts')).writeXlsx;
  const sheet = sheetOf(context, job.content);
  Atomics.store(job.gauge, GAUGE.total, sheet.total);
  const file = createWriteStream(job.draft, { flags: 'r+', flush: true });
  const closed = finished(file).catch(() => undefined);
  try {
    return await write({ ...sheet, rows: paced(sheet.rows, job.gauge) }, file);
  } catch (error) {
    throw explainFileError(error, job.path);
  } finally {
    file.destroy();
    await closed;
  }
}

/** For reader threads only. It takes a path, so it is no part of the engine's API. */
export const jobHandlers = { runExportJob: handler({}, jobSchema, runJob) };
