import { hashKey } from '@tanstack/react-query';
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { Link } from 'react-router';
import type { Field } from '../../domain/fields.ts';
import type { View } from '../../domain/query/view.ts';
import { isRefs } from '../../domain/values.ts';
import type { RecordView } from '../../engine/index.ts';
import { useLatestRead } from '../client/latest-read.ts';
import { formatValue } from '../format/value.ts';
import { PendingMark } from '../outbox/pending-mark.tsx';
import { recordPath } from '../shell/paths.ts';
import { Loaded } from '../ui/states.tsx';
import { RefBadges } from './field-value.tsx';
import './record-table.css';
import { ROW_HEIGHT } from './scroll-scale.ts';
import { columnLayout, TableHead } from './table-head.tsx';
import { useRowWindow } from './use-row-window.ts';

/** Rows are read in steps of this many, with a step to spare on either side. */
const STEP = 50;

interface RecordTableProps {
  readonly label: string;
  /** The heading of the first column. */
  readonly singular: string;
  readonly view: View;
  /** Undefined until it has been counted. The first rows do not wait for that. */
  readonly count: number | undefined;
  readonly onSort: (sort: View['sort']) => void;
  readonly empty: ReactNode;
}

/** Draws only the rows in view, and reads only those around them. */
export function RecordTable({
  label,
  singular,
  view,
  count,
  onSort,
  empty,
}: RecordTableProps): ReactNode {
  const [scroller, setScroller] = useState<HTMLElement | null>(null);
  const [known, setKnown] = useState(0);
  const total = Math.max(count ?? 0, known);
  const rows = useRowWindow(scroller, total, hashKey([view.text, view.condition, view.sort]));
  const page = useLatestRead('getViewPage', {
    view,
    offset: Math.max(0, Math.floor(rows.firstInView / STEP) - 1) * STEP,
    limit: (Math.ceil(Math.max(rows.rowsInView, 1) / STEP) + 3) * STEP,
  });
  const start = page.data?.input.offset ?? 0;
  const loaded = page.data?.output.rows ?? [];
  const reached = loaded.length > 0 ? start + loaded.length : 0;
  if (reached !== known) setKnown(reached);

  // The row that the keys asked for takes the focus as soon as it is drawn.
  const wanted = useRef<number | null>(null);
  const focusWanted = (): void => {
    const link = scroller?.querySelector<HTMLElement>(`[data-index="${wanted.current ?? ''}"]`);
    if (!link) return;
    wanted.current = null;
    link.focus({ preventScroll: true });
  };
  useEffect(focusWanted);
  const onKeyDown = (event: KeyboardEvent): void => {
    const { index } = (event.target as HTMLElement).dataset;
    const from = wanted.current ?? Number(index ?? rows.firstInView - 1);
    const steps: Partial<Record<string, number>> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: rows.rowsInView,
      PageUp: -rows.rowsInView,
      End: total,
      Home: -total,
    };
    const step = steps[event.key];
    if (step === undefined) return;
    event.preventDefault();
    wanted.current = Math.max(0, Math.min(total - 1, from + step));
    // The table holds the focus while the row that had it is gone and the next is being read.
    scroller?.focus({ preventScroll: true });
    rows.reveal(wanted.current);
    focusWanted();
  };

  return (
    <Loaded query={page}>
      {({ output: { columns } }) =>
        start === 0 && loaded.length === 0 ? (
          empty
        ) : (
          <div
            ref={setScroller}
            className="table"
            role="table"
            tabIndex={-1}
            aria-label={label}
            aria-rowcount={total + 1}
            aria-busy={page.isBehind}
            style={columnLayout(columns)}
            onKeyDown={onKeyDown}
            onScroll={rows.onScroll}
          >
            <TableHead {...{ singular, columns, onSort }} sort={view.sort} />
            <div className="table-body" role="rowgroup" style={{ height: rows.height }}>
              {rows.indexes.map((index) => {
                const record = loaded[index - start];
                return (
                  <div
                    key={index}
                    className="table-row"
                    role="row"
                    aria-rowindex={index + 2}
                    style={{ top: rows.topOf(index), height: ROW_HEIGHT }}
                  >
                    {record ? (
                      <Cells
                        {...{ record, columns, index }}
                        isTabStop={index === rows.firstInView}
                      />
                    ) : (
                      page.isBehind && <span className="table-waiting" />
                    )}
                  </div>
                );
              })}
            </div>
          </div>
        )
      }
    </Loaded>
  );
}

interface CellsProps {
  readonly record: RecordView;
  readonly columns: readonly Field[];
  readonly index: number;
  readonly isTabStop: boolean;
}

function Cells({ record, columns, index, isTabStop }: CellsProps): ReactNode {
  return (
    <>
      <span role="rowheader" className="table-title">
        <Link
          to={recordPath(record)}
          className="truncate"
          data-index={index}
          tabIndex={isTabStop ? 0 : -1}
          draggable={false}
        >
          {record.title}
        </Link>
        <PendingMark pending={record.pending} />
      </span>
      {columns.map((field) => {
        const value = record.values[field.id];
        return (
          <span key={field.id} role="cell" className="truncate" data-type={field.type}>
            {isRefs(value) && field.type !== 'link' ? (
              <RefBadges field={field} refs={value} />
            ) : (
              formatValue(field, value)
            )}
          </span>
        );
      })}
    </>
  );
}
