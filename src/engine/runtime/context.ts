import type { Clock } from '../../domain/clock.ts';
import type { ReadStore } from '../../store/read-store.ts';
import type { Store } from '../../store/store.ts';
import type { Runner, RunnerDependencies } from '../../sync/runner.ts';
import type { Scheduler } from '../../sync/scheduler.ts';
import type { Topic } from './topics.ts';
import type { Host, Vault } from './host.ts';
import type { SupportLog } from '../profile/support-log/support-log.ts';

/** All that a query needs. It writes nothing, so it can run on another connection or thread. */
export interface ReadContext {
  readonly store: ReadStore;
  readonly clock: Clock;
}

export interface EngineContext extends ReadContext {
  readonly store: Store;
  readonly dir: string;
  readonly databaseKey: string;
  readonly supportLog: SupportLog;
  readonly host: Host;
  readonly vault: Vault;
  readonly runner: Runner;
  readonly scheduler: Scheduler;
  /** Aborts when the engine closes. */
  readonly closing: AbortSignal;
  readonly connect: RunnerDependencies['connect'];
  announce(...topics: Topic[]): void;
}
