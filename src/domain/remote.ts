import type { Collection } from './collections.ts';
import type { Team } from './connections.ts';
import type { Problem } from './errors.ts';
import { applyChanges, pickValues, type Changes, type Values } from './values.ts';

export interface RemoteRecord {
  readonly id: string;
  /** Every filled field. It replaces the mirrored record whole. */
  readonly values: Values;
  /** Ids of fields that the reply left out without saying they are empty. They keep their value. */
  readonly unreported?: readonly string[];
  /** The server's modified time in epoch milliseconds. An incremental collection needs it. */
  readonly modifiedAt?: number;
  /** The platform will not let this user change it. */
  readonly locked?: boolean;
}

export interface Schema extends Team {
  readonly collections: readonly Collection[];
  /** Why the settings that map activities do not fit these collections. */
  readonly mappingProblem?: string;
  /** Collections that exist but could not be described, such as one that answers 403. */
  readonly unreadable: readonly {
    readonly id: string;
    readonly title: string;
    readonly problem: Problem;
    /** It was never open and cannot be unticked, so it is named without a warning. */
    readonly auxiliary?: boolean;
  }[];
}

/** Takes the unreported fields from what is otherwise `known` of the record. */
export function withUnreported<T extends RemoteRecord>(record: T, known: Changes): T {
  const fieldIds = record.unreported?.filter((id) => id in known) ?? [];
  if (fieldIds.length === 0) return record;
  return {
    ...record,
    values: applyChanges(record.values, pickValues(known, fieldIds)),
    unreported: record.unreported?.filter((id) => !(id in known)),
  };
}
