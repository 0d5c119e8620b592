import { platforms } from '../../connectors/registry.ts';
import { MINUTE } from '../../domain/clock.ts';
import type { Result } from '../../domain/errors.ts';
import { listConnections } from '../../store/journal/connections.ts';
import { openStore } from '../../store/store.ts';
import { leftOver } from '../../sync/left-over.ts';
import { createRunner } from '../../sync/runner.ts';
import { createScheduler } from '../../sync/scheduler.ts';
import { createAnnouncer } from '../runtime/announcer.ts';
import { engineHandlers, type EngineApi } from '../api.ts';
import { createCallWrapper } from '../runtime/call-wrapper.ts';
import type { EngineContext } from '../runtime/context.ts';
import { createCheckups } from '../features/checkup/checkups.ts';
import { storedConnectors } from '../features/connections/credentials.ts';
import type { EngineEvent, Topic } from '../runtime/topics.ts';
import { createExporter } from '../features/export/exporter.ts';
import { bindHandlers, callSafely, traitsOf } from '../runtime/handlers.ts';
import type { Host, Vault } from '../runtime/host.ts';
import { openSupportLog, type SupportLog } from './support-log/support-log.ts';
import { careForMirror, type MirrorCare } from '../runtime/mirror-care.ts';
import { createQueryUpkeep } from '../features/queries/upkeep.ts';
import { createReaders } from '../runtime/readers/readers.ts';
import { settingsOf } from '../features/settings/layers.ts';
import { loadSystemLevel } from '../features/settings/start.ts';
import { watchSurroundings } from '../runtime/watch.ts';
import { createListener } from '../features/webhooks/listener.ts';

export interface EngineOptions {
  readonly dir: string;
  /** 64 hex digits. */
  readonly databaseKey: string;
  readonly vault: Vault;
  readonly host: Host;
  readonly demo?: boolean;
}

/** One open profile. */
export interface Engine {
  readonly api: EngineApi;
  call(method: string, input: unknown): Promise<Result<unknown>>;
  /** Does the upkeep for a query that a reader thread answers. It never fails. */
  prepare(input: unknown): Promise<void>;
  subscribe(listener: (event: EngineEvent) => void): () => void;
  /** Until this is called, only an explicit call uses the network. */
  startScheduler(): void;
  /** Lets the host's reader threads answer for this profile, until it closes. */
  shareReads(): void;
  /** Resolves when the indexes that queries have asked for so far are built. */
  indexed(): Promise<void>;
  /** The laptop woke or came back online. */
  wake(): void;
  close(): Promise<void>;
}

const TOPICS: Readonly<Record<'schema' | 'records' | 'outbox' | 'status', readonly Topic[]>> = {
  schema: ['connections', 'records'],
  records: ['records', 'connections'],
  outbox: ['outbox', 'records', 'status', 'connections'],
  status: ['status'],
};

const ROUTE_WORDS = new Set(platforms.flatMap(({ routeWords }) => routeWords));

export function openEngine(options: EngineOptions): Engine {
  const supportLog = openSupportLog(options.dir, options.host.clock);
  try {
    return assemble(options, supportLog);
  } catch (error) {
    supportLog.failure('open-failed', error);
    throw error;
  }
}

function assemble(
  { dir, databaseKey, vault, host: lent, demo }: EngineOptions,
  supportLog: SupportLog,
): Engine {
  const { clock } = lent;
  const host = {
    ...lent,
    fetch: supportLog.watching((input, init) => lent.fetch(input, init), ROUTE_WORDS),
  };
  // If mending fails here, the next call tries again and reports why.
  const mendQuietly = (): void =>
    void Promise.resolve()
      .then(() => care.mend())
      .catch(() => undefined);
  const store = openStore(dir, {
    key: databaseKey,
    nativeBinding: host.sqliteBinding,
    onDamage: mendQuietly,
  });
  supportLog.note({ event: 'opened' });
  try {
    if (host.systemSettingsFile) loadSystemLevel(store, host.systemSettingsFile, demo === true);
  } catch (error) {
    // A full disk must not keep anyone from their records.
    supportLog.failure('settings-failed', error);
  }
  const backUp = (): void => {
    try {
      store.backUp();
    } catch (error) {
      supportLog.failure('backup-failed', error);
    }
  };
  const { announce, subscribe, close: closeAnnouncer } = createAnnouncer();
  const closing = new AbortController();
  const connect = storedConnectors(host, vault);
  const runner = createRunner({
    store,
    clock,
    connect,
    mirrorSettings: (connectionId) => settingsOf({ store }, connectionId),
    changed: (what) => announce(...TOPICS[what]),
    started({ pull, full }) {
      const began = clock.now();
      supportLog.note({ event: 'sync-started', pull, full });
      return ({ problem, stopped }) => {
        const outcome = stopped ? 'stopped' : (problem?.code ?? 'ok');
        supportLog.note({ event: 'sync-ended', ms: clock.now() - began, outcome });
      };
    },
  });
  const scheduler = createScheduler({
    runner,
    clock,
    connectionIds: () =>
      settingsOf({ store }).workOffline ? [] : listConnections(store.journal).map(({ id }) => id),
    intervalMs: (connectionId) => settingsOf({ store }, connectionId).syncIntervalMinutes * MINUTE,
    leftOver: (connectionId) => leftOver(store, connectionId),
  });
  const files = { dir, key: databaseKey, nativeBinding: host.sqliteBinding };
  const exporter = createExporter(host, files, () => announce('export'));
  const listener = createListener({ store, vault, clock, scheduler, supportLog, announce });
  const context: EngineContext = {
    dir,
    databaseKey,
    supportLog,
    store,
    clock,
    host,
    vault,
    runner,
    scheduler,
    connect,
    announce,
    closing: closing.signal,
  };
  const readers = createReaders(host, files, traitsOf(engineHandlers));
  const care: MirrorCare = careForMirror(context, readers);
  const upkeep = createQueryUpkeep(context);
  const wrap = createCallWrapper(context, care, upkeep);
  const checkups = createCheckups(context, connect);
  const api = bindHandlers(engineHandlers, { ...context, exporter, listener, checkups }, wrap);
  return {
    api,
    call: (method, input) => callSafely(api, method, input),
    async prepare(input) {
      try {
        await care.mend();
        await upkeep.catchUp();
        upkeep.indexFor(input);
      } catch (error) {
        // The query then comes to the engine, which reports what is wrong.
        supportLog.failure('index-failed', error);
      }
    },
    subscribe,
    startScheduler() {
      scheduler.start();
      listener.follow();
      subscribe(({ topics }) => {
        if (topics.includes('settings') || topics.includes('time')) listener.follow();
      });
      void watchSurroundings(context, { everyMinute: backUp, onForeignWrite: mendQuietly });
    },
    shareReads: () => readers.share(),
    indexed: () => upkeep.settled(),
    wake: scheduler.wake,
    async close() {
      if (closing.signal.aborted) return;
      closing.abort();
      scheduler.stop();
      await Promise.all([runner.stop(), readers.close(), exporter.close(), listener.close()]);
      closeAnnouncer();
      backUp();
      store.close();
      supportLog.note({ event: 'closed' });
    },
  };
}
