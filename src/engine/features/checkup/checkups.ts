import { runChecks } from '../../../connectors/checkup/run.ts';
import { readerOf, type Mirrored } from '../../../connectors/checkup/subject.ts';
import { watchTraffic } from '../../../connectors/checkup/traffic.ts';
import type { Checkup, CheckupProgress } from '../../../domain/checkup.ts';
import type { Connection } from '../../../domain/connections.ts';
import { SatchelError } from '../../../domain/errors.ts';
import { savedSchema } from '../../../store/journal/connections.ts';
import { countOnServer } from '../../../store/mirror/pull-states.ts';
import { latestPulled } from '../../../store/mirror/records.ts';
import type { EngineContext } from '../../runtime/context.ts';
import type { StoredConnectors } from '../connections/credentials.ts';

const RECORDS_COMPARED = 200;

/** Each connection's checkup: the one under way, or the last to finish. They are kept in memory only. */
export interface Checkups {
  /** Stops any that is under way for this connection. */
  run(connection: Connection): Promise<Checkup>;
  progressOf(connectionId: string): CheckupProgress | null;
  lastOf(connectionId: string): Checkup | undefined;
  stop(connectionId: string): void;
}

interface Run {
  readonly controller: AbortController;
  progress?: () => CheckupProgress;
  result?: Checkup;
}

function mirroredOf({ store }: EngineContext, connectionId: string): Mirrored {
  return {
    count({ id }) {
      const stored = store.catalog().find(connectionId, id);
      return stored ? countOnServer(store.mirror, stored.key) : 0;
    },
    latest({ id }) {
      const catalog = store.catalog();
      const stored = catalog.find(connectionId, id);
      return stored ? latestPulled(store.mirror, catalog, stored.key, RECORDS_COMPARED) : [];
    },
  };
}

export function createCheckups(context: EngineContext, connect: StoredConnectors): Checkups {
  const runs = new Map<string, Run>();
  const announce = (): void => context.announce('checkup');
  const stop = (connectionId: string): void => runs.get(connectionId)?.controller.abort();

  async function check(connection: Connection, run: Run, stopped: AbortSignal): Promise<Checkup> {
    const traffic = watchTraffic(context.host, stopped, announce, {
      leftMs: () => context.scheduler.quietMs(connection.id),
      begin: (retryAfterMs) => context.scheduler.keepQuiet(connection.id, retryAfterMs),
    });
    const ground = {
      connection,
      previous: savedSchema(context.store.journal, connection.id) ?? undefined,
      mirrored: mirroredOf(context, connection.id),
      reader: readerOf(await connect(connection, traffic.signal, traffic.fetch)),
    };
    return runChecks(ground, traffic, (progress) => {
      run.progress = () => ({ ...progress, requests: traffic.requests() });
      announce();
    });
  }

  return {
    stop,
    progressOf: (connectionId) => runs.get(connectionId)?.progress?.() ?? null,
    lastOf: (connectionId) => runs.get(connectionId)?.result,
    async run(connection) {
      stop(connection.id);
      const run: Run = { controller: new AbortController() };
      runs.set(connection.id, run);
      const stopped = AbortSignal.any([context.closing, run.controller.signal]);
      try {
        return (run.result = await check(connection, run, stopped));
      } catch (error) {
        throw stopped.aborted ? new SatchelError('busy', 'The check was stopped.') : error;
      } finally {
        // A failure may leave other requests on their way.
        run.controller.abort();
        run.progress = undefined;
        announce();
      }
    },
  };
}
