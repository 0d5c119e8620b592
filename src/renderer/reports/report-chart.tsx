import type { ReactNode } from 'react';
import { Bar, BarChart, CartesianGrid, ResponsiveContainer, Tooltip, XAxis, YAxis } from 'recharts';
import type { ReportRow, TimeUnit } from '../../domain/query/view.ts';
import { formatFigure, groupLabel, type Plot } from './figures.ts';

const LONGEST_TICK = 16;
/** Letters that fit along the axis of the smallest window. A few names may share them. */
const AXIS_LETTERS = 80;
const TICK = { fill: 'var(--text-muted)' };
/** A period's label can be skipped and still be guessed. A name cannot, so many names lean. */
const MOST_LEVEL_NAMES = 8;
const LEANING = { angle: -40, textAnchor: 'end', height: 80, interval: 0 } as const;

interface ReportChartProps {
  readonly plot: Plot;
  readonly units: readonly (TimeUnit | undefined)[];
  readonly measureLabel: string;
  readonly currency: string | null;
  readonly isCount: boolean;
  /** Only figures that add up may stand on each other. */
  readonly isStacked: boolean;
  readonly onOpen: (row: ReportRow) => void;
}

/** For the eye and the mouse. The table beside it has the same figures for the keyboard. */
export function ReportChart({
  plot,
  units,
  measureLabel,
  currency,
  isCount,
  isStacked,
  onOpen,
}: ReportChartProps): ReactNode {
  const series = plot.series.map((group, index) => ({
    name: group ? groupLabel(group, units[1]) : measureLabel,
    color: `var(--series-${index + 1})`,
  }));
  const data = plot.categories.map(({ group, rows }, at) => ({
    at,
    name: groupLabel(group, units[0]),
    ...Object.fromEntries(rows.map((row, index) => [`s${index}`, row?.value])),
  }));
  const leans = !units[0] && data.length > MOST_LEVEL_NAMES;
  const longest = Math.max(LONGEST_TICK, Math.floor(AXIS_LETTERS / data.length));
  return (
    <>
      <ResponsiveContainer height={220}>
        <BarChart
          data={data}
          stackOffset="sign"
          margin={{ top: 8, left: leans ? 32 : 0 }}
          accessibilityLayer={false}
        >
          <CartesianGrid vertical={false} stroke="var(--line)" />
          <XAxis
            {...(leans && LEANING)}
            tick={TICK}
            dataKey="name"
            tickLine={false}
            stroke="var(--line-strong)"
            tickFormatter={(name: string) =>
              !units[0] && name.length > longest ? `${name.slice(0, longest)}…` : name
            }
          />
          <YAxis
            tick={TICK}
            width={44}
            axisLine={false}
            tickLine={false}
            allowDecimals={!isCount}
            tickFormatter={(value: number) =>
              value.toLocaleString(undefined, { notation: 'compact', maximumSignificantDigits: 3 })
            }
          />
          <Tooltip
            isAnimationActive={false}
            cursor={{ fill: 'var(--hover)' }}
            separator=": "
            contentStyle={{
              background: 'var(--raised)',
              border: 0,
              borderRadius: 8,
              boxShadow: 'var(--shadow-lg)',
            }}
            itemStyle={{ color: 'var(--text-soft)', padding: 0 }}
            formatter={(value) => formatFigure({ value: Number(value), currency })}
          />
          {series.map(({ name, color }, index) => (
            <Bar
              key={index}
              dataKey={`s${index}`}
              name={name}
              fill={color}
              stackId={isStacked ? 'all' : undefined}
              maxBarSize={56}
              isAnimationActive={false}
              onClick={(bar) => {
                const row = plot.categories[(bar.payload as { at: number }).at]?.rows[index];
                if (row) onOpen(row);
              }}
            />
          ))}
        </BarChart>
      </ResponsiveContainer>
      {units.length > 1 && (
        <ul className="report-legend">
          {series.map(({ name, color }) => (
            <li key={color}>
              <span style={{ background: color }} />
              {name}
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
