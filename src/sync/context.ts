import type { Connector } from '../connectors/connector.ts';
import type { Clock } from '../domain/clock.ts';
import type { Connection } from '../domain/connections.ts';
import { RemoteError, type ErrorCode } from '../domain/errors.ts';
import type { MirrorSettings } from '../domain/settings/mirror-limit.ts';
import type { Store } from '../store/store.ts';

export interface Progress {
  readonly phase: 'sending' | 'pulling';
  /** The title of the collection being pulled. */
  readonly collection: string | null;
  readonly done: number;
  readonly total: number | null;
}

/** One sync of one connection. Its holder has the connection's lock. */
export interface SyncContext {
  readonly store: Store;
  readonly connection: Connection;
  readonly connector: Connector;
  readonly mirrorSettings: MirrorSettings;
  readonly clock: Clock;
  readonly signal: AbortSignal;
  report(progress: Progress): void;
  changed(what: 'schema' | 'records' | 'outbox'): void;
  /** Whether work was saved since this was last asked. */
  takePushRequest(): boolean;
  /** Has a waiting file's bytes sent beside this sync, unless some are on their way already. */
  startUpload(): void;
}

const CONNECTION_WIDE: ReadonlySet<ErrorCode> = new Set<ErrorCode>([
  'unreachable',
  'timeout',
  'certificate',
  'captive-portal',
  'blocked',
  'wrong-address',
  'unauthorized',
  'rate-limited',
]);

/** A failure of one request that says nothing of the next, so the sync goes on. */
export function isIsolated(error: unknown): error is RemoteError {
  return error instanceof RemoteError && !CONNECTION_WIDE.has(error.code);
}

/** Gives `fallback` where this user is not allowed to ask. */
export async function unlessForbidden<T, F>(request: Promise<T>, fallback: F): Promise<T | F> {
  try {
    return await request;
  } catch (error) {
    if (error instanceof RemoteError && error.code === 'forbidden') return fallback;
    throw error;
  }
}
