import { fromAbsolute, toCalendarDateTime } from '@internationalized/date';
import type { Field } from '../../../domain/fields.ts';
import { fold } from '../../../domain/fold.ts';
import { plainText } from '../../../domain/plain-text.ts';
import { TITLE_FIELD, type Source } from '../../../domain/query/source.ts';
import type { Figure, Report, SavedContent, View } from '../../../domain/query/view.ts';
import { isDateOnly } from '../../../domain/time.ts';
import { isMoney, type MaybeValue } from '../../../domain/values.ts';
import { runReport } from '../../../store/query/report.ts';
import { countRows } from '../../../store/query/rows.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { columnsOf, queryAt, viewRows } from '../queries/queries.ts';
import type { Cell, Row, Sheet } from './sheet.ts';

function momentOf(text: string, zone: string): Cell {
  const instant = Date.parse(text);
  if (Number.isNaN(instant)) return text;
  if (isDateOnly(text)) return { local: text };
  const local = toCalendarDateTime(fromAbsolute(instant, zone)).toString();
  return { local: local.slice(0, 19).replace('T', ' ') };
}

function cellOf(field: Field, value: MaybeValue, zone: string): Cell {
  if (value === undefined || value === null) return null;
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  const isMoment = field.type === 'date' || field.type === 'datetime';
  return isMoment && typeof value === 'string' ? momentOf(value, zone) : plainText(field, value);
}

/** An amount stays a number that can be summed, so its currency takes a column of its own. */
function cellsOf(field: Field, value: MaybeValue, zone: string): Cell[] {
  if (field.type !== 'money') return [cellOf(field, value, zone)];
  return isMoney(value) ? [value.amount, value.currency] : [cellOf(field, value, zone), null];
}

function headingsOf({ type, label }: Field): string[] {
  return type === 'money' ? [label, `${label} (currency)`] : [label];
}

/** The screen's heading, unless another column has it. */
function titleHeading({ id, members }: Source, others: readonly string[]): string {
  const shown =
    members.find(({ collection }) => collection.id === id)?.collection.singular ?? 'Title';
  return others.some((other) => fold(other) === fold(shown)) ? TITLE_FIELD.label : shown;
}

function viewSheet(context: ReadContext, view: View): Sheet {
  const query = queryAt(context, view);
  const chosen = columnsOf(query.source, view).filter(({ id }) => id !== TITLE_FIELD.id);
  const fields = [TITLE_FIELD, ...chosen];
  const headings = chosen.flatMap(headingsOf);
  function* rows(): Generator<Row> {
    for (const batch of viewRows(context, view)) {
      for (const { values } of batch) {
        yield fields.flatMap((field) => cellsOf(field, values[field.id], query.zone));
      }
    }
  }
  return {
    title: query.source.title,
    headings: [titleHeading(query.source, headings), ...headings],
    total: countRows(query, view),
    rows: rows(),
  };
}

/** It has no row of totals, which a spreadsheet would add to the figures above it. */
function reportSheet(context: ReadContext, report: Report): Sheet {
  const query = queryAt(context, report.view);
  const { groupLabels, measureLabel, rows } = runReport(query, report);
  const isCount = report.measure.kind === 'count';
  const hasCurrency = rows.some(({ currency }) => currency !== null);
  const figures = ({ value, currency, count }: Figure): Cell[] => [
    value,
    ...(hasCurrency ? [currency] : []),
    ...(isCount ? [] : [count]),
  ];
  const isByDay = report.groupBy.map(({ field }) =>
    query.source.fields.some(({ id, type }) => id === field && ['date', 'datetime'].includes(type)),
  );
  return {
    title: query.source.title,
    headings: [
      ...groupLabels,
      measureLabel,
      ...(hasCurrency ? ['Currency'] : []),
      ...(isCount ? [] : ['Count']),
    ],
    total: rows.length,
    rows: rows.map((row) => [
      ...row.groups.map(({ label }, place) =>
        isByDay[place] && isDateOnly(label) ? { local: label } : label,
      ),
      ...figures(row),
    ]),
  };
}

export function sheetOf(context: ReadContext, content: SavedContent): Sheet {
  return content.kind === 'view'
    ? viewSheet(context, content.view)
    : reportSheet(context, content.report);
}
