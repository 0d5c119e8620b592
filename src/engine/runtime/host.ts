import type { Clock } from '../../domain/clock.ts';
import type { SharedReads } from './readers/read-router.ts';

/** The OS keychain. Failures are `SatchelError`s that say whether it is missing or locked. */
export interface Keychain {
  get(account: string): Promise<string | null>;
  set(account: string, secret: string): Promise<void>;
  delete(account: string): Promise<void>;
}

/** One profile's secrets. */
export interface Vault {
  get(name: string): Promise<string | null>;
  set(name: string, secret: string): Promise<void>;
  delete(name: string): Promise<void>;
}

/** What the desktop app or the command line lends to the engine. */
export interface Host {
  readonly fetch: typeof fetch;
  readonly clock: Clock;
  readonly keychain: Keychain;
  /** The machine-wide settings file, read when a profile opens. It need not exist. */
  readonly systemSettingsFile?: string;
  /** A SQLite addon built for this runtime, where the packaged one does not load. */
  readonly sqliteBinding?: string;
  /** Without this, reads run on the engine's own thread, which suits a one-off command. */
  readonly readers?: {
    /** Where profile/reader-thread.ts is, as source or built. */
    readonly entry: string | URL;
    /** Reaches the `ReadRouter` that stands in front of the engine. */
    shareReads(reads: SharedReads | null): Promise<void>;
  };
}
