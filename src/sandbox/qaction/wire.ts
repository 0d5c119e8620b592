import type { Query } from '../kit/intercept.ts';
import { refuseWith } from '../kit/refusal.ts';
import { isDate, isDay, withOffset } from './dates.ts';
import type { Installation } from './installation.ts';
import { TYPES, type Behaviour, type StoredObject, type Values } from './model.ts';

const CODES = { 400: 'INVALID', 401: 'UNAUTHORIZED', 403: 'FORBIDDEN', 404: 'NOT_FOUND' };

export function refuse(status: keyof typeof CODES, error: string): never {
  return refuseWith(status, { error, code: CODES[status], details: {} });
}

export function showObject(
  { dates, emptyFields }: Behaviour,
  { id, type, values }: StoredObject,
  leftOut: readonly string[] = [],
): Values {
  const { fields } = TYPES[type];
  const shown = (name: string, value: unknown): unknown => {
    if (dates === 'written' || fields[name] !== 'date' || !isDate(value) || isDay(value)) {
      return value;
    }
    const time = new Date(value).getTime();
    return dates === 'epoch' ? time : withOffset(time);
  };
  const names = Object.keys({ ...(emptyFields === 'null' && fields), ...values });
  const indexValues = names
    .filter((name) => !leftOut.includes(name))
    .map((name) => ({ name, value: shown(name, values[name] ?? null) }));
  return { id, type, indexValues };
}

export function showPage<T>(
  { behaviour, maxPageSize }: Installation,
  query: Partial<Query>,
  rows: readonly T[],
  show: (row: T) => unknown = (row) => row,
): Response {
  const pageNumber = Number(query.pageNumber ?? 0);
  const pageSize = Math.min(Number(query.pageSize ?? 20), maxPageSize);
  if (![pageNumber, pageSize - 1].every((number) => Number.isInteger(number) && number >= 0)) {
    refuse(400, 'pageNumber starts at 0 and pageSize at 1');
  }
  const data = rows.slice(pageNumber * pageSize, (pageNumber + 1) * pageSize).map(show);
  if (behaviour.listReply === 'array') return Response.json(data);
  const totalPages = Math.ceil(rows.length / pageSize);
  return Response.json({
    data,
    pagination: { pageNumber, pageSize, totalItems: rows.length, totalPages },
  });
}
