import { invalidInput } from '../../domain/errors.ts';
import { checkReport } from '../../domain/query/check.ts';
import { allOf } from '../../domain/query/condition.ts';
import { fieldIn } from '../../domain/query/source.ts';
import type { Figure, Report, ReportResult } from '../../domain/query/view.ts';
import { compile } from './compile.ts';
import { byRank, comparison, grouperFor, type Cell, type Group, type Grouper } from './groups.ts';
import { planFor, type Filter } from './plan.ts';
import { columnFor, statementFor, valueOf, type Query, type Statement } from './statement.ts';

const MAX_REPORT_ROWS = 20_000;

/** Rounding to this hides the noise of adding binary fractions: 0.1 + 0.2 is 0.3. */
const EXACT_DIGITS = 15;

/** What can be added up across parts. `amount` is a sum, a minimum or a maximum. */
interface Tally {
  readonly currency: string | null;
  readonly count: number;
  readonly filled: number;
  readonly amount: number | null;
}

interface PartRow extends Tally {
  readonly g0: Cell;
  readonly g1?: Cell;
  readonly recordKey: number;
}

type Measure = Report['measure'];

function partRows(
  statement: Statement,
  filter: Filter,
  { groupBy, measure }: Report,
  groupers: readonly Grouper[],
): PartRow[] {
  const { member } = filter;
  const measured = measure.kind === 'count' ? [] : [measure.field];
  const currency = measured.flatMap((id) => columnFor(member, id, true) ?? []);
  const aggregate =
    measure.kind === 'minimum' ? 'min' : measure.kind === 'maximum' ? 'max' : 'total';
  const selected = [
    ...groupers.map((grouper, index) => `${grouper.sql(member)} AS g${index}`),
    `${currency[0] ?? 'NULL'} AS currency, count(*) AS count, min(key) AS recordKey`,
    ...measured
      .map((id) => valueOf(statement, member, id))
      .map((value) => `count(${value}) AS filled, ${aggregate}(${value}) AS amount`),
    ...(measured.length === 0 ? ['0 AS filled, NULL AS amount'] : []),
  ];
  const by = [...groupers.map((_, index) => `g${index}`), ...currency];
  const fields = [...groupBy.map(({ field }) => field), ...measured];
  const reads = [...fields.flatMap((id) => columnFor(member, id) ?? []), ...currency];
  return planFor(statement, filter, { reads }).flatMap((rows) =>
    statement.all<PartRow>(`SELECT ${selected.join(', ')} ${rows} GROUP BY ${by.join(', ')}`),
  );
}

function added(a: Tally | undefined, b: Tally, { kind }: Measure): Tally {
  if (!a) return b;
  const amounts = [a.amount, b.amount].filter((amount) => amount !== null);
  const sum = amounts.reduce((total, amount) => total + amount, 0);
  const amount =
    kind === 'minimum' ? Math.min(...amounts) : kind === 'maximum' ? Math.max(...amounts) : sum;
  return { currency: a.currency, count: a.count + b.count, filled: a.filled + b.filled, amount };
}

/** With only one currency, the records with no amount count beside it, as they do for a plain number. */
function soleCurrency(tallies: readonly Tally[]): string | null {
  const [only = null, ...others] = new Set(
    tallies.filter(({ filled }) => filled > 0).map(({ currency }) => currency),
  );
  return others.length === 0 ? only : null;
}

function figureOf(
  { view, measure }: Report,
  isByCurrency: boolean,
  { currency, count, filled, amount }: Tally,
  groups: readonly Group[],
): Figure {
  const conditions = [view.condition, ...groups.map(({ condition }) => condition)];
  if (measure.kind === 'count')
    return { currency, count, value: count, condition: allOf(...conditions) };
  if (isByCurrency) {
    conditions.push(
      currency === null
        ? comparison(measure.field, 'empty')
        : comparison(measure.field, 'currencyIs', currency),
    );
  }
  const exact = (amount ?? 0) / (measure.kind === 'average' ? filled : 1);
  const value =
    filled === 0 ? null : Number.isInteger(exact) ? exact : Number(exact.toPrecision(EXACT_DIGITS));
  return { currency, count, value, condition: allOf(...conditions) };
}

function byCurrency(a: Tally, b: Tally): number {
  return (
    Number(a.currency === null) - Number(b.currency === null) ||
    (a.currency ?? '').localeCompare(b.currency ?? '', 'en')
  );
}

function measureLabel({ source }: Query, measure: Measure): string {
  if (measure.kind === 'count') return 'Count';
  return `${measure.kind.replace(/^./, (letter) => letter.toUpperCase())} of ${fieldIn(source, measure.field).label}`;
}

export function runReport(query: Query, report: Report): ReportResult {
  checkReport(report, query.source);
  const statement = statementFor(query);
  const groupers = report.groupBy.map((grouping, index) => grouperFor(statement, grouping, index));
  const totals = new Map<string | null, Tally>();
  const rows = new Map<string, { readonly groups: readonly Group[]; readonly tally: Tally }>();
  const parts = compile(statement, report.view).flatMap((filter) =>
    partRows(statement, filter, report, groupers),
  );
  const sole = soleCurrency(parts);
  const isByCurrency = sole === null && parts.some(({ currency }) => currency !== null);
  for (const part of parts) {
    const row = sole === null ? part : { ...part, currency: sole };
    totals.set(row.currency, added(totals.get(row.currency), row, report.measure));
    const [firsts = [], seconds] = groupers.map((grouper, index) =>
      grouper.groupsOf([row.g0, row.g1][index] ?? null, row.recordKey),
    );
    for (const groups of firsts.flatMap(
      (first) => seconds?.map((second) => [first, second]) ?? [[first]],
    )) {
      const key = JSON.stringify([row.currency, ...groups.map((group) => group.key)]);
      rows.set(key, { groups, tally: added(rows.get(key)?.tally, row, report.measure) });
    }
    if (rows.size > MAX_REPORT_ROWS) {
      throw invalidInput(
        `This report has over ${MAX_REPORT_ROWS.toLocaleString('en')} rows. Add a filter, or group by something broader.`,
      );
    }
  }
  return {
    groupLabels: groupers.map(({ label }) => label),
    measureLabel: measureLabel(query, report.measure),
    rows: [...rows.values()]
      .sort(
        (a, b) =>
          byRank(a.groups[0], b.groups[0]) ||
          byRank(a.groups[1], b.groups[1]) ||
          byCurrency(a.tally, b.tally),
      )
      .map(({ groups, tally }) => ({
        groups: groups.map(({ key, label }) => ({ key, label })),
        ...figureOf(report, isByCurrency, tally, groups),
      })),
    totals: [...totals.values()]
      .sort(byCurrency)
      .map((tally) => figureOf(report, isByCurrency, tally, [])),
  };
}
