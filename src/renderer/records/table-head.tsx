import { ArrowDown, ArrowUp } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import type { Field, FieldType } from '../../domain/fields.ts';
import { isProse } from '../../domain/query/operators.ts';
import { TITLE_FIELD } from '../../domain/query/source.ts';
import type { View } from '../../domain/query/view.ts';

type Sort = View['sort'];

const MAX_SORTS = 3;
const TITLE_WIDTH = 220;
const WIDTHS: Partial<Record<FieldType, number>> = {
  email: 190,
  link: 170,
  datetime: 170,
  longtext: 240,
  html: 240,
  phone: 145,
  person: 145,
  boolean: 90,
  integer: 100,
  number: 100,
};
const USUAL_WIDTH = 120;

/** Columns share spare room, and scroll sideways when there is none. */
export function columnLayout(columns: readonly Field[]): CSSProperties {
  const widths = [TITLE_WIDTH, ...columns.map(({ type }) => WIDTHS[type] ?? USUAL_WIDTH)];
  return {
    '--columns': widths.map((width) => `minmax(0, ${width}fr)`).join(' '),
    '--least-width': `${widths.reduce((sum, width) => sum + width)}px`,
  } as CSSProperties;
}

/** A second press turns the order round. `isAdded` keeps the other columns' orders. */
function sortedBy(sort: Sort, field: string, isAdded: boolean): Sort {
  const at = sort.findIndex((each) => each.field === field);
  const order = { field, descending: sort[at]?.descending === false };
  if (!isAdded) return [order];
  return at >= 0 ? sort.with(at, order) : [...sort.slice(0, MAX_SORTS - 1), order];
}

interface TableHeadProps {
  readonly singular: string;
  readonly columns: readonly Field[];
  readonly sort: Sort;
  readonly onSort: (sort: Sort) => void;
}

export function TableHead({ singular, columns, sort, onSort }: TableHeadProps): ReactNode {
  return (
    <div className="table-row table-head" role="row" aria-rowindex={1}>
      {[{ ...TITLE_FIELD, label: singular }, ...columns].map((field, index) => {
        const order = sort.find((each) => each.field === field.id);
        const label = <span className="truncate">{field.label}</span>;
        return (
          <span
            key={index}
            role="columnheader"
            data-type={field.type}
            aria-sort={order && (order.descending ? 'descending' : 'ascending')}
          >
            {isProse(field) ? (
              label
            ) : (
              <button
                type="button"
                title={`Sort by ${field.label}. Hold Shift to add it to the sort.`}
                onClick={(event) => onSort(sortedBy(sort, field.id, event.shiftKey))}
              >
                {label}
                {order && (order.descending ? <ArrowDown /> : <ArrowUp />)}
              </button>
            )}
          </span>
        );
      })}
    </div>
  );
}
