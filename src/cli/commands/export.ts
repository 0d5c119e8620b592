import { extname } from 'node:path';
import type { Command } from 'commander';
import { ID_FIELD } from '../../domain/query/source.ts';
import { counted } from '../../domain/wording.ts';
import type { EngineApi } from '../../engine/index.ts';
import type { Invocation } from '../invocation.ts';
import { withEngine } from '../open.ts';
import { sourceOption, spreadsheetPath } from '../usage.ts';
import { conditionFrom, sourceAt } from '../where.ts';

interface ExportOptions {
  readonly in: string;
  readonly where?: string;
  readonly out: string;
}

async function exportRecords(
  cli: Invocation,
  api: EngineApi,
  options: ExportOptions,
): Promise<void> {
  const { connectionId, collectionId, fields } = await sourceAt(api, options.in);
  const condition = await conditionFrom(api, { connectionId, collectionId }, options.where);
  const columns = [...fields.filter(({ hidden }) => !hidden), ID_FIELD].map(({ id }) => id);
  const view = { connectionId, collectionId, condition, columns };
  const path = options.out;
  const save = extname(path).toLowerCase() === '.csv' ? api.exportCsv : api.exportXlsx;
  const saved = save({ content: { kind: 'view', view }, path });
  void cli.interrupted().then(() => api.cancelExport().catch(() => undefined));
  const { cancelled, rows, notes } = await saved;
  if (cancelled) return cli.fail('The export was cancelled, so nothing was saved.');
  cli.print({ path, rows, notes }, [`Exported ${counted(rows, 'row')} to ${path}.`, ...notes]);
}

export function addExportCommand(program: Command, cli: Invocation): void {
  program
    .command('export')
    .description('save records, with all their fields, as a spreadsheet')
    .addOption(sourceOption())
    .option('--where <rlx>', 'only the records that fit this filter')
    .requiredOption('--out <file>', 'a name that ends in .csv or .xlsx', spreadsheetPath)
    .action((options: ExportOptions) =>
      withEngine(cli, ({ api }) => exportRecords(cli, api, options)),
    );
}
