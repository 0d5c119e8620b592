import { join } from 'node:path';
import { openFiles, type Files } from './files.ts';
import { serve, type SandboxServer } from './server.ts';
import { openState, type State } from './state.ts';

export interface SandboxOptions {
  /** How many records to make up. The default is 2,000. */
  readonly size?: number;
  readonly seed?: number;
  /** The default is the port last used with `stateDir` if it is free, else any free port. */
  readonly port?: number;
  /** Keeps changes across restarts. A folder that has state keeps its first size and seed. */
  readonly stateDir?: string;
  /** The server's clock. */
  readonly now?: () => Date | number;
  readonly latencyMs?: number;
  /** Cuts every page to this many rows, so that a little data still spans several pages. */
  readonly maxPageSize?: number;
}

/** All that the made-up data is derived from. */
export interface Origin {
  readonly size: number;
  readonly seed: number;
  /** In epoch milliseconds. */
  readonly seededAt: number;
}

export interface Foundation {
  readonly origin: Origin;
  readonly state: State;
  readonly files: Files;
  /** In epoch milliseconds. */
  readonly now: () => number;
  readonly listen: (
    basePath: string,
    handle: (request: Request) => Response | Promise<Response>,
  ) => Promise<SandboxServer>;
}

function checkNumbers(options: SandboxOptions): void {
  const least = { size: 0, seed: 0, port: 0, latencyMs: 0, maxPageSize: 1 };
  for (const [name, minimum] of Object.entries(least)) {
    const value = options[name as keyof typeof least] ?? minimum;
    if (!Number.isSafeInteger(value) || value < minimum) {
      throw new Error(`The sandbox's ${name} must be a whole number, ${String(minimum)} or more.`);
    }
  }
}

export function clockOf({ now }: SandboxOptions): () => number {
  return () => Number(now?.() ?? Date.now());
}

/** The part of starting up that is the same for every platform. */
export function openFoundation(platform: string, options: SandboxOptions): Foundation {
  checkNumbers(options);
  const { size = 2000, seed = 1, stateDir, latencyMs = 0 } = options;
  const now = clockOf(options);
  const state = openState(stateDir && join(stateDir, `${platform}.jsonl`));
  const saved = state.table<Origin & { readonly port: number }>('sandbox');
  const earlier = saved.rows.get('origin');
  const origin = earlier ?? { size, seed, seededAt: now() };

  const listen: Foundation['listen'] = async (basePath, route) => {
    const handle = async (request: Request): Promise<Response> => {
      const response = await route(request);
      state.commit();
      return response;
    };
    const on = (port: number): Promise<SandboxServer> =>
      serve({ handle, basePath, port, latencyMs, now });
    const server = await (options.port === undefined && earlier
      ? on(earlier.port).catch(() => on(0))
      : on(options.port ?? 0));
    try {
      if (server.port !== earlier?.port) saved.set('origin', { ...origin, port: server.port });
      state.commit();
    } catch (error) {
      await server.stop();
      throw error;
    }
    return server;
  };
  const files = openFiles(state, stateDir && join(stateDir, `${platform}-files`));
  return { origin, state, files, now, listen };
}
