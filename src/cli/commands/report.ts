import { Option, type Command } from 'commander';
import { fieldNamed } from '../../domain/query/naming.ts';
import {
  AGGREGATES,
  TIME_UNITS,
  type Figure,
  type Grouping,
  type Report,
} from '../../domain/query/view.ts';
import type { EngineApi, SourceView } from '../../engine/index.ts';
import type { Invocation } from '../invocation.ts';
import { withEngine } from '../open.ts';
import { table } from '../text.ts';
import { filled, sourceOption, UsageError } from '../usage.ts';
import { conditionFrom, sourceAt } from '../where.ts';

type ReportOptions = Partial<Record<(typeof AGGREGATES)[number], string>> & {
  readonly in: string;
  readonly by: string;
  readonly where?: string;
};

function groupingsOf(source: SourceView, by: string): Grouping[] {
  const isOneLabel = source.fields.some(({ label }) => label === by);
  const names = isOneLabel ? [by] : by.split(',').map((name) => name.trim());
  if (names.length > 2) throw new UsageError('A report is grouped by one or two fields.');
  return names.map((name) => {
    const unit = TIME_UNITS.find((each) => name.toLowerCase().endsWith(`:${each}`));
    return { field: fieldNamed(source, unit ? name.slice(0, -unit.length - 1) : name).id, unit };
  });
}

function measureOf(source: SourceView, options: ReportOptions): Report['measure'] {
  const kind = AGGREGATES.find((each) => options[each] !== undefined);
  return kind ? { kind, field: fieldNamed(source, options[kind] ?? '').id } : { kind: 'count' };
}

async function report(cli: Invocation, api: EngineApi, options: ReportOptions): Promise<void> {
  const source = await sourceAt(api, options.in);
  const { connectionId, collectionId } = source;
  const condition = await conditionFrom(api, { connectionId, collectionId }, options.where);
  const measure = measureOf(source, options);
  const view = { connectionId, collectionId, condition };
  const result = await api.runReport({
    report: { view, groupBy: groupingsOf(source, options.by), measure },
  });
  const isCount = measure.kind === 'count';
  const figures = ({ count, value, currency }: Figure): string[] => [
    count.toLocaleString('en'),
    ...(isCount
      ? []
      : [
          value === null
            ? ''
            : `${value.toLocaleString('en', { maximumFractionDigits: 4 })} ${currency ?? ''}`,
        ]),
  ];
  const lines = table([
    [...result.groupLabels, 'Count', ...(isCount ? [] : [result.measureLabel])],
    ...result.rows.map((row) => [...row.groups.map(({ label }) => label), ...figures(row)]),
    ...result.totals.map((total) => [
      ...result.groupLabels.map((_, index) => (index === 0 ? 'Total' : '')),
      ...figures(total),
    ]),
  ]);
  cli.print(
    result.rows.map(({ groups, count, value, currency }) => ({
      groups: groups.map(({ key, label }) => (key === null ? null : label)),
      count,
      ...(!isCount && { [measure.kind]: value, currency }),
    })),
    result.rows.length > 0 ? lines : ['Nothing found.'],
  );
}

export function addReportCommand(program: Command, cli: Invocation): void {
  const command = program
    .command('report')
    .description('count or add up records in groups')
    .addOption(sourceOption())
    .requiredOption(
      '--by <field[,field]>',
      'one or two fields; a date takes :hour, :day, :month or :year',
      filled,
    )
    .option('--where <rlx>', 'only the records that fit this filter')
    .action((options: ReportOptions) => withEngine(cli, ({ api }) => report(cli, api, options)));
  for (const kind of AGGREGATES) {
    const others = AGGREGATES.filter((other) => other !== kind);
    command.addOption(new Option(`--${kind} <field>`, `the ${kind} of a number`).conflicts(others));
  }
}
