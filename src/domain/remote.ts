import type { Collection } from './collections.ts';
import type { Team } from './connections.ts';
import type { Problem } from './errors.ts';
import type { Values } from './values.ts';

export interface RemoteRecord {
  readonly id: string;
  /** Every filled field. It replaces the mirrored record whole. */
  readonly values: Values;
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
  }[];
}
