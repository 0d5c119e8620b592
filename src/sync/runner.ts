import type { Connector } from '../connectors/connector.ts';
import { SECOND, type Clock } from '../domain/clock.ts';
import type { Connection } from '../domain/connections.ts';
import { SatchelError, toProblem, type Problem } from '../domain/errors.ts';
import { listConnections } from '../store/journal/connections.ts';
import { sweepKeptDocuments } from '../store/kept-documents.ts';
import { updateSyncState } from '../store/mirror/pull-states.ts';
import type { Store } from '../store/store.ts';
import type { Progress, SyncContext } from './context.ts';
import { uploadLock } from './outbox/entries.ts';
import { COMPLETED, failedWith, STOPPED, type RunOutcome } from './outcome.ts';
import { uploadNext } from './push/upload-next.ts';
import { syncConnection, type SyncOptions } from './sync-connection.ts';

/** How long to wait for another process to finish with the same connection. */
const LOCK_WAIT_MS = 15 * SECOND;
const LOCK_RETRY_MS = 250;

export interface RunnerDependencies {
  readonly store: Store;
  readonly clock: Clock;
  connect(connection: Connection, signal: AbortSignal): Promise<Connector>;
  mirrorSettings(connectionId: string): SyncContext['mirrorSettings'];
  changed(what: 'schema' | 'records' | 'outbox' | 'status'): void;
  /** Hears of each sync's start, and gives what should hear of its end. */
  started?(options: SyncOptions): (outcome: RunOutcome) => void;
}

/** Runs one sync and one upload at a time per connection. Connections never wait for each other. */
export interface Runner {
  /** Resolves when a sync that began after this call has ended. It never rejects. */
  sync(connectionId: string, options: SyncOptions): Promise<RunOutcome>;
  /** Asks a sync in progress to send new work at its next step. */
  askToPush(connectionId: string): void;
  progressOf(connectionId: string): Progress | null;
  /** Kept in memory too, because a full disk cannot store the news that it is full. */
  problemOf(connectionId: string): Problem | null;
  stop(connectionId?: string): Promise<void>;
  /** Stops every sync, and starts none until `work` is done. */
  whileStopped(work: () => void): Promise<void>;
}

interface Lane {
  tail: Promise<unknown>;
  queued: { options: SyncOptions; readonly outcome: Promise<RunOutcome> } | null;
  controller: AbortController;
  progress: Progress | null;
  problem: Problem | null;
  pushAsked: boolean;
  /** Ends when the last upload that was begun has let go of its lock. */
  uploading: Promise<unknown>;
  /** Sends what an upload has made ready. */
  pushAgain(): Promise<RunOutcome>;
}

export function createRunner(dependencies: RunnerDependencies): Runner {
  const lanes = new Map<string, Lane>();
  const laneOf = (id: string): Lane => {
    const lane = lanes.get(id) ?? {
      tail: Promise.resolve(),
      queued: null,
      controller: new AbortController(),
      progress: null,
      problem: null,
      pushAsked: false,
      uploading: Promise.resolve(),
      pushAgain() {
        runner.askToPush(id);
        return runner.sync(id, { pull: false, full: false, requested: false });
      },
    };
    lanes.set(id, lane);
    return lane;
  };
  const stop = async (connectionId?: string): Promise<void> => {
    const stopping = connectionId === undefined ? [...lanes.values()] : [laneOf(connectionId)];
    for (const lane of stopping) {
      lane.controller.abort();
      lane.controller = new AbortController();
      lane.queued = null;
    }
    await Promise.all(stopping.flatMap((lane) => [lane.tail, lane.uploading]));
  };
  let gate: Promise<unknown> = Promise.resolve();
  const runner: Runner = {
    sync(connectionId, options) {
      const lane = laneOf(connectionId);
      if (lane.queued) {
        lane.queued.options = widest(lane.queued.options, options);
        return lane.queued.outcome;
      }
      const { signal } = lane.controller;
      const outcome = Promise.all([lane.tail, gate]).then(async () => {
        if (signal.aborted) return STOPPED;
        const merged = lane.queued?.options ?? options;
        lane.queued = null;
        const ended = dependencies.started?.(merged);
        const result = await run(dependencies, lane, connectionId, merged);
        ended?.(result);
        return result;
      });
      lane.queued = { options, outcome };
      lane.tail = outcome;
      return outcome;
    },
    askToPush: (connectionId) => void (laneOf(connectionId).pushAsked = true),
    progressOf: (connectionId) => lanes.get(connectionId)?.progress ?? null,
    problemOf: (connectionId) => lanes.get(connectionId)?.problem ?? null,
    stop,
    whileStopped(work) {
      const done = stop().then(work);
      gate = done.catch(() => undefined);
      return done;
    },
  };
  return runner;
}

function widest(a: SyncOptions, b: SyncOptions): SyncOptions {
  return { pull: a.pull || b.pull, full: a.full || b.full, requested: a.requested || b.requested };
}

async function run(
  dependencies: RunnerDependencies,
  lane: Lane,
  connectionId: string,
  options: SyncOptions,
): Promise<RunOutcome> {
  const { store, clock, changed } = dependencies;
  // Its own signal, so that a page still on its way is dropped when the sync ends.
  const ended = new AbortController();
  const stopSignal = lane.controller.signal;
  const signal = AbortSignal.any([stopSignal, ended.signal]);
  const report = (progress: Progress | null): void => {
    lane.progress = progress;
    changed('status');
  };
  let release: (() => void) | undefined;
  let upload: RunOutcome['upload'];
  try {
    report({ phase: options.pull ? 'pulling' : 'sending', collection: null, done: 0, total: null });
    release = await acquireLock(dependencies, connectionId, signal);
    const connection = listConnections(store.journal).find(({ id }) => id === connectionId);
    if (!connection) return STOPPED;
    const connector = await dependencies.connect(connection, signal);
    const takePushRequest = (): boolean => {
      const asked = lane.pushAsked;
      lane.pushAsked = false;
      return asked;
    };
    const context: SyncContext = {
      store,
      connection,
      connector,
      mirrorSettings: dependencies.mirrorSettings(connectionId),
      clock,
      signal,
      report,
      changed,
      takePushRequest,
      startUpload() {
        signal.throwIfAborted();
        upload = beginUpload(dependencies, lane, { ...context, signal: stopSignal }) ?? upload;
      },
    };
    try {
      await syncConnection(context, options);
    } finally {
      // A sync that fails part of the way may have removed records too.
      if (!signal.aborted) await sweepKeptDocuments(store, connectionId);
    }
    if (options.pull) noteProblem(store, lane, connectionId, null);
    return { ...COMPLETED, upload };
  } catch (error) {
    if (stopSignal.aborted) return STOPPED;
    const failure = failedWith(error);
    // Without the lock, the status is the other process's to write.
    if (release) noteProblem(store, lane, connectionId, failure.problem);
    return { ...failure, upload };
  } finally {
    ended.abort();
    release?.();
    report(null);
  }
}

/** Null while another is on its way. It outlives its sync, so it has a connector of its own. */
function beginUpload(
  dependencies: RunnerDependencies,
  lane: Lane,
  context: SyncContext,
): Promise<RunOutcome> | null {
  const { store, connection, signal } = context;
  const release = store.tryLock(uploadLock(connection.id));
  if (!release) return null;
  const uploading = dependencies
    .connect(connection, signal)
    .then((connector) => uploadNext({ ...context, connector }))
    .finally(release);
  lane.uploading = uploading.catch(() => undefined);
  return uploading.then(
    (hasSent) => (signal.aborted ? STOPPED : hasSent ? lane.pushAgain() : COMPLETED),
    (error: unknown) => (signal.aborted ? STOPPED : failedWith(error)),
  );
}

function noteProblem(
  store: Store,
  lane: Lane,
  connectionId: string,
  problem: Problem | null,
): void {
  try {
    updateSyncState(store.mirror, connectionId, { problem });
    lane.problem = null;
  } catch (error) {
    lane.problem = problem ?? toProblem(error);
  }
}

export async function acquireLock(
  { store, clock }: Pick<RunnerDependencies, 'store' | 'clock'>,
  connectionId: string,
  signal?: AbortSignal,
): Promise<() => void> {
  for (let waited = 0; waited <= LOCK_WAIT_MS; waited += LOCK_RETRY_MS) {
    const release = store.tryLock(connectionId);
    if (release) return release;
    await clock.sleep(LOCK_RETRY_MS, signal);
    signal?.throwIfAborted();
  }
  throw new SatchelError(
    'busy',
    'Another Satchel is syncing this connection. Try again when it is done.',
  );
}
