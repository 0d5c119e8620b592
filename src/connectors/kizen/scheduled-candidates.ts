import { DAY, SECOND } from '../../domain/clock.ts';
import { refsOf, sameValue, type Values } from '../../domain/values.ts';
import type { RemoteRecord } from '../connector.ts';
import type { HttpClient } from '../http/client.ts';
import { toInstant } from '../wire-values.ts';
import { readAllPages } from './paging.ts';
import { anyRow, isRow, type Resource, type Row } from './resource.ts';
import { SCHEDULED_ROUTE } from './scheduled-collection.ts';

/** Covers any zone Kizen reads the dates in, and an end date that is not included. */
const DATE_MARGIN = 2 * DAY;

export function datesAround(due: number): Record<'from_date' | 'to_date', string> {
  const dateAt = (offset: number): string => new Date(due + offset).toISOString().slice(0, 10);
  return { from_date: dateAt(-DATE_MARGIN), to_date: dateAt(DATE_MARGIN) };
}

/** A quick search looks around the due date. Only a thorough one finds an activity moved further. */
export async function findScheduled(
  http: HttpClient,
  read: Resource['read'],
  wanted: Values,
  thorough: boolean,
): Promise<RemoteRecord[] | null> {
  const due = toInstant(wanted.due);
  if (!due) return null;
  const around = datesAround(Date.parse(due));

  const ids = new Set<string>();
  // Open ones first: one that is completed meanwhile then turns up in the second list.
  for (const completed of [false, true]) {
    const query = { completed, ...(!thorough && around) };
    for (const row of await readAllPages(http, { path: SCHEDULED_ROUTE, query }, anyRow)) {
      if (mayMatch(row, wanted)) ids.add(row.id);
    }
  }
  const records = await Promise.all([...ids].map(read));
  return records
    .filter((record) => record !== null)
    .filter(({ values }) => matches(values, wanted));
}

/** A listed row may be thin, so only what it does say can rule it out. */
function mayMatch(row: Row, wanted: Values): boolean {
  const type = row.activity_object;
  if (isRow(type) && type.id !== refsOf(wanted.type)[0]?.id) return false;
  return [row.due_datetime, row.original_due_datetime].some(
    (due) => due === undefined || sameSecond(due, wanted.due),
  );
}

/** The type and the first due time are all that nobody can edit. */
function matches(found: Values, wanted: Values): boolean {
  return (
    sameValue(found.type, wanted.type) &&
    [found.due, found.original_due].some((due) => sameSecond(due, wanted.due))
  );
}

/** Kizen may not keep the milliseconds. */
function sameSecond(a: unknown, b: unknown): boolean {
  return Math.abs(Date.parse(toInstant(a) ?? '') - Date.parse(toInstant(b) ?? '')) < SECOND;
}
