import type { Collection } from '../../domain/collections.ts';
import type { Account, Connection } from '../../domain/connections.ts';
import type { Problem } from '../../domain/errors.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import type { Connector, Page } from '../connector.ts';
import type { Sample, Survey } from './check.ts';

/** A connector without its writes. */
export type Reader = Pick<
  Connector,
  'check' | 'describe' | 'list' | 'count' | 'read' | 'checks' | 'hasMetNewFields'
>;

/** What earlier syncs brought, to hold the platform's answers against. */
export interface Mirrored {
  count(collection: Collection): number;
  /** Some of the records, as the platform last gave them. */
  latest(collection: Collection): readonly RemoteRecord[];
}

/** All that the checks common to every platform work with. */
export interface Subject extends Survey {
  readonly reader: Reader;
  readonly connection: Connection;
  readonly account: Account;
  readonly mirrored: Mirrored;
  /** Collections that would be synced, but could not be described or listed. */
  readonly unread: readonly { readonly title: string; readonly problem: Problem }[];
  /** How many collections were left untried, to keep the requests few. */
  readonly untried: number;
  /** Records read by id because their listed rows are too thin to judge. */
  readonly opened: readonly { readonly collection: Collection; readonly record: RemoteRecord }[];
}

export const FIRST_PAGE = { since: null, token: null };

/** More rows than this on every first page would burden the platform and prove no more. */
const MOST_ROWS_SAMPLED = 125;

/** The same reads, in modest pages unless a request names its own `halvings`. */
export function readerOf(connector: Connector): Reader {
  const { check, describe, list, count, read, checks, hasMetNewFields } = connector;
  const halvings = Math.max(0, Math.ceil(Math.log2(checks.pageSize / MOST_ROWS_SAMPLED)));
  const modestList: Reader['list'] = (collection, request) =>
    list(collection, { ...request, halvings: request.halvings ?? halvings });
  return { check, describe, list: modestList, count, read, checks, hasMetNewFields };
}

export function toSample(collection: Collection, page: Page): Sample {
  const { rows, total, next, mayOmitFields } = page;
  const records = rows.filter((row) => 'values' in row);
  return { collection, ids: rows.map(({ id }) => id), records, total, next, mayOmitFields };
}
