import { z } from 'zod';
import { savedContentSchema } from '../../../domain/query/view.ts';
import type { Exported, Exporter, ExportProgress } from './exporter.ts';
import { handler } from '../../runtime/handlers.ts';

interface ExportContext {
  readonly exporter: Exporter;
}

const exportSchema = z.object({ content: savedContentSchema, path: z.string().min(1) });

export const exportHandlers = {
  /** A view's rows or a report's figures. It answers when the file is saved or cancelled. */
  exportCsv: handler(
    {
      window: true,
      needsIndexes: true,
      file: { kind: 'save', title: 'Export as CSV', name: 'export', extensions: ['csv'] },
    },
    exportSchema,
    ({ exporter }: ExportContext, input): Promise<Exported> =>
      exporter.run({ ...input, format: 'csv' }),
  ),

  exportXlsx: handler(
    {
      window: true,
      needsIndexes: true,
      file: { kind: 'save', title: 'Export for Excel', name: 'export', extensions: ['xlsx'] },
    },
    exportSchema,
    ({ exporter }: ExportContext, input): Promise<Exported> =>
      exporter.run({ ...input, format: 'xlsx' }),
  ),

  /** Null when none is running. It changes with the `export` topic. */
  getExportProgress: handler(
    { window: true },
    z.void(),
    ({ exporter }: ExportContext): ExportProgress | null => exporter.progress(),
  ),

  cancelExport: handler({ window: true }, z.void(), ({ exporter }: ExportContext): void =>
    exporter.cancel(),
  ),
};
