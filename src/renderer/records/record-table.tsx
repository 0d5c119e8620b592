import { useQueries } from '@tanstack/react-query';
import { useVirtualizer } from '@tanstack/react-virtual';
import { useRef, type ReactNode } from 'react';
import { Link, useLocation } from 'react-router';
import type { Collection } from '../../domain/collections.ts';
import type { Field } from '../../domain/fields.ts';
import { isRefs } from '../../domain/values.ts';
import type { CollectionAddress, RecordView } from '../../engine/views.ts';
import { readOptions } from '../client/hooks.ts';
import { formatValue } from '../format/value.ts';
import { PendingMark } from '../outbox/pending-mark.tsx';
import { recordPath } from '../shell/paths.ts';
import { moveAmongRows } from '../ui/arrow-keys.ts';
import { ErrorNotice } from '../ui/notice.tsx';
import { defaultColumns } from './columns.ts';
import { RefBadges } from './field-value.tsx';
import './record-table.css';

export const PAGE_SIZE = 100;
/** A million rows of this height still fit the tallest element that Chromium lays out. */
const ROW_HEIGHT = 33;
/** Pages that were scrolled past are let go soon. */
const PAGE_KEPT_MS = 30_000;

interface RecordTableProps {
  readonly address: CollectionAddress;
  readonly collection: Collection;
  readonly total: number;
}

/** Draws only the rows in view, and reads only the pages they are on. */
export function RecordTable({ address, collection, total }: RecordTableProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  // Kept per visit, so that Back returns to the same rows.
  const scrollKey = `scroll:${useLocation().key}`;
  const savedOffset = (): number => Number(sessionStorage.getItem(scrollKey));
  const virtualizer = useVirtualizer({
    count: total,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    initialOffset: savedOffset,
    overscan: 12,
  });

  const items = virtualizer.getVirtualItems();
  const offsets = [...new Set(items.map(({ index }) => index - (index % PAGE_SIZE)))];
  const pages = useQueries({
    queries: offsets.map((offset) => ({
      ...readOptions('listRecords', { ...address, offset, limit: PAGE_SIZE }),
      gcTime: PAGE_KEPT_MS,
    })),
  });
  const recordAt = (index: number): RecordView | undefined =>
    pages[offsets.indexOf(index - (index % PAGE_SIZE))]?.data?.rows[index % PAGE_SIZE];

  const columns = defaultColumns(collection);
  return (
    <>
      <ErrorNotice error={pages.find(({ error }) => error)?.error ?? null} />
      <div
        ref={scroller}
        className="table"
        role="table"
        aria-label={collection.title}
        aria-rowcount={total + 1}
        onKeyDown={moveAmongRows}
        onScroll={(event) =>
          sessionStorage.setItem(scrollKey, String(event.currentTarget.scrollTop))
        }
      >
        <div className="table-row table-head" role="row" aria-rowindex={1}>
          <span role="columnheader">{collection.singular}</span>
          {columns.map(({ id, label, type }) => (
            <span key={id} role="columnheader" className="truncate" data-type={type}>
              {label}
            </span>
          ))}
        </div>
        <div className="table-body" role="rowgroup" style={{ height: virtualizer.getTotalSize() }}>
          {items.map(({ index, start, size }) => {
            const record = recordAt(index);
            return (
              record && (
                <div
                  key={index}
                  className="table-row"
                  role="row"
                  aria-rowindex={index + 2}
                  style={{ top: start, height: size }}
                >
                  <Cells record={record} columns={columns} />
                </div>
              )
            );
          })}
        </div>
      </div>
    </>
  );
}

interface CellsProps {
  readonly record: RecordView;
  readonly columns: readonly Field[];
}

function Cells({ record, columns }: CellsProps): ReactNode {
  return (
    <>
      <span role="rowheader" className="table-title">
        <Link to={recordPath(record)} className="truncate" data-row draggable={false}>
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
