import type { Figure, ReportGroup, ReportRow, TimeUnit } from '../../domain/query/view.ts';
import { counted } from '../../domain/wording.ts';
import { formatMoney } from '../format/value.ts';

const MAX_CATEGORIES = 24;
/** As many as there are colours that stay apart. */
const MAX_SERIES = 8;

const PERIOD_STYLES: Readonly<Record<TimeUnit, Intl.DateTimeFormatOptions>> = {
  year: { year: 'numeric' },
  month: { year: 'numeric', month: 'short' },
  day: { dateStyle: 'medium' },
  hour: { dateStyle: 'medium', timeStyle: 'short' },
};

/** A period's label is already in the user's zone, so it is read and written as UTC. */
export function groupLabel({ key, label }: ReportGroup, unit: TimeUnit | undefined): string {
  if (!unit || key === null) return label;
  const start = new Date(unit === 'hour' ? `${label.replace(' ', 'T')}Z` : label);
  if (Number.isNaN(start.getTime())) return label;
  return start.toLocaleString(undefined, { ...PERIOD_STYLES[unit], timeZone: 'UTC' });
}

export function formatFigure({ value, currency }: Pick<Figure, 'value' | 'currency'>): string {
  if (value === null) return '–';
  if (currency !== null) return formatMoney({ amount: value, currency });
  return value.toLocaleString(
    undefined,
    Math.abs(value) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 },
  );
}

/** One currency's share of a report's records. */
export function recordsIn({ count }: Figure, totals: readonly Figure[]): string {
  const all = totals.reduce((sum, total) => sum + total.count, 0);
  return `${count < all ? `${count.toLocaleString()} of ` : ''}${counted(all, 'record')}`;
}

export interface Plot {
  /** The second grouping's groups. With one grouping, a single undefined. */
  readonly series: readonly (ReportGroup | undefined)[];
  /** Each has a row for each series, where there is one. */
  readonly categories: readonly {
    readonly group: ReportGroup;
    readonly rows: readonly (ReportRow | undefined)[];
  }[];
  /** Some groups did not fit. */
  readonly isPartial: boolean;
}

interface Weighed {
  readonly group: ReportGroup;
  weight: number;
}

/** The latest periods, or else the largest groups. They keep the report's order. */
function groupsToPlot(
  rows: readonly ReportRow[],
  level: number,
  isTime: boolean,
  most: number,
): ReportGroup[] {
  const weighed = new Map<string | null, Weighed>();
  for (const { groups, value } of rows) {
    const group = groups[level];
    if (!group) continue;
    const entry = weighed.get(group.key) ?? { group, weight: 0 };
    entry.weight += Math.abs(value ?? 0);
    weighed.set(group.key, entry);
  }
  const all = [...weighed.values()];
  if (isTime) {
    const groups = all.map(({ group }) => group);
    const rank = ({ key, label }: ReportGroup): string => (key === null ? 'z' : label);
    return groups.toSorted((a, b) => rank(a).localeCompare(rank(b))).slice(-most);
  }
  const largest = new Set(all.toSorted((a, b) => b.weight - a.weight).slice(0, most));
  return all.filter((entry) => largest.has(entry)).map(({ group }) => group);
}

export function plotOf(rows: readonly ReportRow[], units: readonly (TimeUnit | undefined)[]): Plot {
  const series =
    units.length > 1 ? groupsToPlot(rows, 1, Boolean(units[1]), MAX_SERIES) : [undefined];
  const categories = groupsToPlot(rows, 0, Boolean(units[0]), MAX_CATEGORIES).map((group) => {
    const own = rows.filter(({ groups }) => groups[0]?.key === group.key);
    return {
      group,
      rows: series.map((each) => own.find(({ groups }) => groups[1]?.key === each?.key)),
    };
  });
  const plotted = categories.flatMap((category) => category.rows.filter(Boolean)).length;
  return { series, categories, isPartial: plotted < rows.length };
}
