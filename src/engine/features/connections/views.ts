import type { Account } from '../../../domain/connections.ts';
import type { Problem } from '../../../domain/errors.ts';
import type { LagCause } from '../../../domain/freshness.ts';
import type { Doubt } from '../../../domain/pull-state.ts';
import type { CollectionAddress } from '../../runtime/lookups.ts';
import type { MappingView } from '../activities/views.ts';
import type { DeliveryView } from '../logged-activities/views.ts';

export interface CollectionSummary extends CollectionAddress {
  /** `NAME/COLLECTION`. */
  readonly ref: string;
  readonly title: string;
  readonly singular: string;
  readonly count: number;
  readonly mirrored: boolean;
  readonly builtIn: boolean;
  /** Logged activities are, or once were, delivered to it as records. */
  readonly holdsDelivered: boolean;
}

export interface ConnectionView {
  readonly id: string;
  readonly name: string;
  readonly platform: string;
  readonly platformTitle: string;
  readonly url: string;
  readonly settings: Readonly<Record<string, string>>;
  /** Without its id, which can be one of the credentials. */
  readonly account: Omit<Account, 'id'>;
  readonly collections: readonly CollectionSummary[];
  readonly mapping: MappingView | null;
  readonly delivery: DeliveryView | null;
  /** Its code is `unmapped` where another mapping would help. */
  readonly cannotSchedule: Problem | null;
  /** Outbox entries and drafts that removing it would lose. */
  readonly unsent: number;
}

export interface CollectionTrouble {
  readonly collectionId: string;
  readonly title: string;
  readonly kind: Doubt['kind'] | 'failed' | 'not-pulled' | 'details-owed';
  readonly message: string;
  /** When it last matched the platform, if ever. */
  readonly refreshedAt: string | null;
}

/** A collection that the last sync did not read in full, though nothing is wrong. */
export interface CollectionLag {
  readonly collectionId: string;
  readonly title: string;
  readonly cause: LagCause;
  readonly refreshedAt: string | null;
}

export interface ConnectionStatus {
  readonly connectionId: string;
  readonly name: string;
  readonly progress: {
    readonly phase: 'sending' | 'pulling';
    readonly collection: string | null;
    readonly done: number;
    readonly total: number | null;
  } | null;
  readonly syncedAt: string | null;
  /** That sync is too long ago to vouch for anything, or the clock has changed since. */
  readonly overdue: boolean;
  /** What stopped the last sync. */
  readonly problem: Problem | null;
  readonly troubles: readonly CollectionTrouble[];
  readonly lagging: readonly CollectionLag[];
}

export interface Status {
  /** The whole truth in one line, such as "Offline · 3 changes waiting · synced 2 h ago". */
  readonly summary: string;
  readonly tone: 'ok' | 'busy' | 'offline' | 'warning';
  readonly workOffline: boolean;
  /** Entries that will go by themselves. */
  readonly waiting: number;
  /** Entries that wait for the user. */
  readonly failed: number;
  /** Nothing is unsent, failed, incomplete, unpulled or overdue. */
  readonly upToDate: boolean;
  readonly connections: readonly ConnectionStatus[];
}
