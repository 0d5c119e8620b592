import { extname, resolve } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { ID_FIELD } from '../../domain/query/source.ts';
import { counted } from '../../domain/wording.ts';
import type { EngineApi } from '../../engine/api.ts';
import type { Invocation } from '../invocation.ts';
import { withEngine } from '../open.ts';
import { conditionFrom, sourceAt } from '../where.ts';

interface ExportOptions {
  readonly in: string;
  readonly where?: string;
  readonly out: string;
}

function spreadsheetPath(text: string): string {
  if (/^\.(csv|xlsx)$/i.test(extname(text))) return resolve(text);
  throw new InvalidArgumentError('It must end in .csv or .xlsx.');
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
    .requiredOption(
      '--in <name/collection>',
      'a collection, or NAME/logged or NAME/scheduled for activities',
    )
    .option('--where <rlx>', 'only the records that fit this filter')
    .requiredOption('--out <file>', 'a name that ends in .csv or .xlsx', spreadsheetPath)
    .action((options: ExportOptions) =>
      withEngine(cli, ({ api }) => exportRecords(cli, api, options)),
    );
}
