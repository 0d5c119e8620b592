import { refuseWith } from '../kit/refusal.ts';
import type { Cells } from './apps.ts';

const DEFAULT_LIMIT = 10;
const CONDITION = /^(\w+)(>=|<=|!=|=|>|<)"([^"]*)"$/;
const MEMBERSHIP = /^(\w+) in "([^"]*)":string\[\]$/;

/** Bad input is answered with a 500. */
export function invalid(message: string): never {
  return refuseWith(500, { message });
}

function textOf(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value ?? '');
}

function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

/** The part of RLX that is quoted comparisons and lists joined by AND. */
function filterOf(rlx: unknown): (row: Cells) => boolean {
  const parts = typeof rlx === 'string' && rlx ? rlx.split(/ and /i) : [];
  const tests = parts.map((part) => {
    const [, listed, members] = MEMBERSHIP.exec(part.trim()) ?? [];
    if (listed) return (row: Cells) => members?.split(',').includes(textOf(row[listed]));
    const [, name = '', operator = '', value = ''] =
      CONDITION.exec(part.trim()) ?? invalid('The filter cannot be read.');
    return (row: Cells): boolean => {
      const order = compare(textOf(row[name]), value);
      if (operator === '!=') return order !== 0;
      return operator.includes(order === 0 ? '=' : order < 0 ? '<' : '>');
    };
  });
  return (row) => tests.every((test) => test(row));
}

/** `listOfFields` is ALL, GRID, or names with commas between. */
function narrowed(row: Cells, fields: unknown): Cells {
  if (typeof fields !== 'string' || fields === 'ALL' || fields === 'GRID') return row;
  return Object.fromEntries(fields.split(',').map((name) => [name, row[name]]));
}

export interface Listing {
  readonly data: readonly Cells[];
  readonly filteredRecordsCount: number;
  readonly unfilteredRecordsCount: number;
}

/** A page over `cap` is cut without a word. */
export function listing(rows: readonly Cells[], body: Cells, sort: unknown, cap: number): Listing {
  const matching = rows.filter(filterOf(body.rlx));
  const [key, direction] = typeof sort === 'string' ? sort.split(' ') : [];
  const sign = direction === 'desc' ? -1 : 1;
  if (key) matching.sort((a, b) => sign * compare(textOf(a[key]), textOf(b[key])));
  const skip = Number(body.skipRecords ?? 0);
  const limit = Math.min(Number(body.limitRecords ?? DEFAULT_LIMIT), cap);
  if (!(skip >= 0 && limit >= 0)) invalid('The page cannot be read.');
  return {
    data: matching.slice(skip, skip + limit).map((row) => narrowed(row, body.listOfFields)),
    filteredRecordsCount: matching.length,
    unfilteredRecordsCount: rows.length,
  };
}
