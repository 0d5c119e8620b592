import { lazy, Suspense, useMemo, useState, type ReactNode } from 'react';
import { kindOf } from '../../domain/query/operators.ts';
import type { Figure, Report, ReportResult, ReportRow, TimeUnit } from '../../domain/query/view.ts';
import { counted } from '../../domain/wording.ts';
import type { SourceView } from '../../engine/index.ts';
import { moveAmongRows } from '../ui/arrow-keys.ts';
import { Button } from '../ui/button.tsx';
import { Skeleton } from '../ui/states.tsx';
import { formatFigure, groupLabel, plotOf, recordsIn } from './figures.ts';

// The chart library is as large as the rest of the window, so launch does not wait for it.
const ReportChart = lazy(async () => ({
  default: (await import('./report-chart.tsx')).ReportChart,
}));

const ROWS_AT_A_TIME = 200;

interface ReportFiguresProps {
  readonly source: SourceView;
  readonly report: Report;
  readonly result: ReportResult;
  readonly onOpen: (figure: Figure, name: string) => void;
}

/** Each currency has its own total, chart and table. */
export function ReportFigures(props: ReportFiguresProps): ReactNode {
  return props.result.totals.map((total) => (
    <CurrencyFigures key={total.currency ?? 'none'} {...props} total={total} />
  ));
}

function CurrencyFigures({
  source,
  report,
  result,
  total,
  onOpen,
}: ReportFiguresProps & { readonly total: Figure }): ReactNode {
  const [limit, setLimit] = useState(ROWS_AT_A_TIME);
  const { units, rows, plot } = useMemo(() => {
    const own = result.rows.filter(({ currency }) => currency === total.currency);
    const periods = report.groupBy.map(({ field, unit }): TimeUnit | undefined =>
      source.fields.some((each) => each.id === field && kindOf(each) === 'time')
        ? (unit ?? 'day')
        : undefined,
    );
    return { units: periods, rows: own, plot: plotOf(own, periods) };
  }, [source, report, result, total]);
  const labelsOf = ({ groups }: ReportRow): string[] =>
    groups.map((group, level) => groupLabel(group, units[level]));
  const open = (row: ReportRow): void =>
    onOpen(row, [...labelsOf(row), row.currency].filter(Boolean).join(' · '));
  const { kind } = report.measure;
  const { measureLabel, groupLabels } = result;
  const heading = total.currency ? `${measureLabel} in ${total.currency}` : measureLabel;
  const hasValues = total.value !== null;
  return (
    <section className="report-section" aria-label={heading}>
      <header>
        <h2>{hasValues ? heading : 'Records with no value to measure'}</h2>
        <button
          type="button"
          className="report-total"
          onClick={() => onOpen(total, total.currency ?? 'all in the report')}
        >
          <strong>{hasValues && formatFigure(total)}</strong>
          <span className="muted">
            {kind === 'count' ? 'in all' : recordsIn(total, result.totals)}
          </span>
        </button>
      </header>
      {hasValues && (
        <figure
          className="report-chart"
          aria-label={`Chart of ${heading} by ${groupLabels.join(' and ')}`}
        >
          <Suspense fallback={<Skeleton />}>
            <ReportChart
              {...{ plot, units, measureLabel }}
              currency={total.currency}
              isCount={kind === 'count'}
              isStacked={kind === 'count' || kind === 'sum'}
              onOpen={open}
            />
          </Suspense>
        </figure>
      )}
      {hasValues && plot.isPartial && (
        <p className="field-help">
          The chart has room only for the largest groups and the latest periods. The table has them
          all.
        </p>
      )}
      <table className="report-table" aria-label={heading} onKeyDown={moveAmongRows}>
        <thead>
          <tr>
            {groupLabels.map((label, level) => (
              <th key={level} scope="col">
                {label}
              </th>
            ))}
            {kind !== 'count' && (
              <th scope="col" className="report-number">
                Records
              </th>
            )}
            <th scope="col" className="report-number">
              {measureLabel}
            </th>
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, limit).map((row, index) => (
            <tr
              key={index}
              data-repeats={
                units.length > 1 && rows[index - 1]?.groups[0]?.key === row.groups[0]?.key
              }
            >
              {labelsOf(row).map((label, level) => (
                <th key={level} scope="row" className="truncate">
                  {label}
                </th>
              ))}
              {kind !== 'count' && (
                <td className="report-number muted">{row.count.toLocaleString()}</td>
              )}
              <td className="report-number">
                <button
                  type="button"
                  data-row
                  title={`Open ${counted(row.count, 'record')}`}
                  onClick={() => open(row)}
                >
                  {formatFigure(row)}
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > limit && (
        <div className="cluster">
          <Button onPress={() => setLimit(limit + ROWS_AT_A_TIME)}>Show more</Button>
          <span className="field-help">
            {limit.toLocaleString()} of {counted(rows.length, 'row')}. An export has them all.
          </span>
        </div>
      )}
    </section>
  );
}
