import { z } from 'zod';
import type { Changes, Values } from '../../domain/values.ts';
import type { Page, PageRequest, RemoteRecord } from '../connector.ts';
import { isObject, type JsonObject } from '../wire-values.ts';

/** The connector's calls for one collection. Records and activities each have their own routes. */
export interface Resource {
  list(request: PageRequest): Promise<Page>;
  count?(): Promise<number | null>;
  read(id: string): Promise<RemoteRecord | null>;
  create(values: Values, accepted?: string | null): Promise<string>;
  update(current: RemoteRecord, changes: Changes, accepted?: string | null): Promise<void>;
  delete(id: string): Promise<void>;
  findCandidates(values: Values, thorough: boolean): Promise<readonly RemoteRecord[] | null>;
}

export type Row = JsonObject & { readonly id: string };

export function isRow(raw: unknown): raw is Row {
  return isObject(raw) && typeof raw.id === 'string' && raw.id !== '';
}

/** Kizen goes on listing some of what was deleted. */
export function isLive(row: Row): boolean {
  return row.deleted !== true;
}

/** Checks only the id and copies nothing, so an odd value never costs a row its page. */
export const anyRow = z.custom<Row>(isRow);

/** The reply to a change: an object, or nothing. */
export const acknowledgement = z.object({}).optional();

export function toRecord(row: Row, values: Values): RemoteRecord {
  const locked = isObject(row.access) && row.access.edit === false;
  return locked ? { id: row.id, values, locked } : { id: row.id, values };
}
