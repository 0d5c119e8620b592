import type { Clock } from '../domain/clock.ts';
import type { Collection } from '../domain/collections.ts';
import type { Account, PlatformInfo } from '../domain/connections.ts';
import type { HintTarget } from '../domain/hints.ts';
import type { Access } from '../domain/pull-state.ts';
import type { RemoteRecord, Schema } from '../domain/remote.ts';
import type { TaskDetails } from '../domain/task-details.ts';
import type { Changes, Values } from '../domain/values.ts';
import type { PlatformChecks } from './checkup/check.ts';
import type { Documents } from './documents.ts';
import type { Webhook } from './webhook.ts';

export type { RemoteRecord, Schema };

/** A listed row too thin to mirror. It is read by id when it is new or its fingerprint moves. */
export interface Stub {
  readonly id: string;
  readonly fingerprint: string;
  /** For a finished event, what the row does say. It shows at once, and its details follow. */
  readonly preview?: Values;
}

export interface PageRequest {
  /** List only records modified at or after this instant. Null lists everything. */
  readonly since: number | null;
  /** The previous page's `next`, or null for the first page. It outlives the process. */
  readonly token: string | null;
  /** How often to halve the usual page size. It may change between pages: see `page-size.ts`. */
  readonly halvings?: number;
  /** Only each row's `id` and `modifiedAt` will be used. Asked only where `listsThin` is set. */
  readonly thin?: boolean;
  /** List only records dated at or after this instant. Asked only where `listsWindow` is set. */
  readonly window?: number;
}

/** What has changed in a whole account since an instant. */
export interface Activity {
  /** By collection id, the newest modified time, or null for no change. Absent means unknown. */
  readonly newest: ReadonlyMap<string, number | null>;
  /** The server's clock when it was asked. */
  readonly serverTime: number;
}

export interface Page {
  /** As the server ordered them. Ask for oldest change first where that is possible. */
  readonly rows: readonly (RemoteRecord | Stub)[];
  /** How many rows the whole listing has, if the server says. */
  readonly total: number | null;
  readonly next: string | null;
  /** The reply's Date header, in epoch milliseconds. */
  readonly serverTime?: number;
  /** The rows show a field that the collection lacks or describes differently. */
  readonly schemaChanged?: boolean;
  /** A row may leave out a filled field, so one that seems cleared is read by id. */
  readonly mayOmitFields?: boolean;
  /** Set on an empty page that may be empty for lack of access. */
  readonly access?: Access;
}

/**
 * One account on one platform, in Satchel's terms. A connector translates; it keeps no data and
 * decides nothing about retries of writes, merging or deleting. Every failure is a `RemoteError`:
 * an unrecognised reply is never an empty result.
 */
export interface Connector {
  /** Proves the address and the credentials. */
  check(): Promise<Account>;
  /** `previous` is the stored schema, for a platform whose fields are known only from its rows. */
  describe(previous?: Schema): Promise<Schema>;
  /** Rows have shown fields that the last `describe` lacked and the next one will have. */
  hasMetNewFields?(): boolean;
  list(collection: Collection, request: PageRequest): Promise<Page>;
  /** Asks about many incremental collections at once. Null when the platform cannot say. */
  findActivity?(collections: readonly Collection[], since: number): Promise<Activity | null>;
  /** The `total` of a whole listing, where that can be had for less than a page. */
  count?(collection: Collection): Promise<number | null>;
  /** Null only when the platform itself says that there is no such record. */
  read(collection: Collection, id: string): Promise<RemoteRecord | null>;
  /** The records that a hint with no collection is about. None if there is no such record. */
  locate?(id: string): Promise<readonly HintTarget[]>;
  /** Makes exactly one write, never repeats it, and gives the new id. `accepted` is an `Offer`'s id. */
  create(collection: Collection, values: Values, accepted?: string | null): Promise<string>;
  /** Writes only `changes`. `current` was read a moment ago. */
  update(
    collection: Collection,
    current: RemoteRecord,
    changes: Changes,
    accepted?: string | null,
  ): Promise<void>;
  delete(collection: Collection, id: string): Promise<void>;
  /**
   * Records that a create of `values` may have made, even if edited since. The caller compares
   * them itself. `thorough` allows a slow search. Null means there is no way to look.
   */
  findCandidates(
    collection: Collection,
    values: Values,
    options: { readonly thorough: boolean },
  ): Promise<readonly RemoteRecord[] | null>;
  /** The platform's own clock at its last reply. The engine adds this; no platform need. */
  platformTime?(): number | undefined;
  readonly documents?: Documents;
  readonly checks: PlatformChecks;
  /** Asked only where `hasTaskDetails` is set. */
  readTask?(id: string): Promise<TaskDetails>;
  /** Makes exactly one write, for one of the collection's `commands` or of the task's own actions. */
  runTaskAction?(
    collection: Collection,
    record: Pick<RemoteRecord, 'id' | 'values'>,
    actionId: string,
  ): Promise<void>;
}

/** The key in `memory` of a connector's pace. A checkup shares only this with the syncs. */
export const PACE = 'pace';

export interface ConnectorContext {
  readonly url: string;
  readonly secrets: Readonly<Record<string, string>>;
  readonly settings: Readonly<Record<string, string>>;
  readonly fetch: typeof fetch;
  readonly clock: Clock;
  /** Outlives the connector, in memory only, while the credentials stay: for a token or a pace. */
  readonly memory: Map<string, unknown>;
  /** A person waits for access to be proved. No pull follows, so the team can wait for the sync. */
  readonly isTrial?: boolean;
  /** It serves a checkup, which stores nothing and has no use for the team. */
  readonly isCheckup?: boolean;
  /** Aborts every request in flight, on quitting or going offline. */
  readonly signal: AbortSignal;
}

/** A pack's JSON files. They are imported, so that the bundler carries them into the built app. */
export interface ShippedPack {
  readonly manifest: { readonly satchelPack: { readonly alias: string } };
  readonly actions?: object;
  readonly fields?: object;
  readonly settings?: object;
  readonly views?: object;
}

/** A field whose type a pack states. */
export interface DeclaredField {
  /** Null for every collection. */
  readonly collection: string | null;
  readonly name: string;
  readonly type: string;
}

export interface Platform extends PlatformInfo {
  /** Every pack for this platform inherits from it. */
  readonly basePack: ShippedPack;
  /** Further packs that ship with Satchel. */
  readonly otherPacks?: readonly ShippedPack[];
  /** The fixed parts of its routes. The support log hides any other part, which may be an id or a name. */
  readonly routeWords: readonly string[];
  /** For a platform that cannot describe its own fields: the settings, with a pack's fields added. */
  declareFields?(
    settings: ConnectorContext['settings'],
    fields: readonly DeclaredField[],
  ): ConnectorContext['settings'];
  readonly webhook?: Webhook;
  connect(context: ConnectorContext): Connector;
}
