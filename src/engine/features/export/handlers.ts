import { z } from 'zod';
import { savedContentSchema } from '../../../domain/query/view.ts';
import type { EngineContext } from '../../runtime/context.ts';
import type { Exported, ExportProgress } from './exporter.ts';
import { handler } from '../../runtime/handlers.ts';

const exportSchema = z.object({ content: savedContentSchema, path: z.string().min(1) });

export const exportHandlers = {
  /** A view's rows or a report's figures. It answers when the file is saved or cancelled. */
  exportCsv: handler(exportSchema, ({ exporter }: EngineContext, input): Promise<Exported> =>
    exporter.run({ ...input, format: 'csv' }),
  ),

  exportXlsx: handler(exportSchema, ({ exporter }: EngineContext, input): Promise<Exported> =>
    exporter.run({ ...input, format: 'xlsx' }),
  ),

  /** Null when none is running. It changes with the `export` topic. */
  getExportProgress: handler(z.void(), ({ exporter }: EngineContext): ExportProgress | null =>
    exporter.progress(),
  ),

  cancelExport: handler(z.void(), ({ exporter }: EngineContext): void => exporter.cancel()),
};
