import { z } from 'zod';
import type { ErrorCode, Result } from '../../../domain/errors.ts';
import { engineHandlers, type EngineApi } from '../../api.ts';
import type { EngineEvent } from '../../runtime/topics.ts';
import {
  bindHandlers,
  callSafely,
  handler,
  traitsOf,
  type NamesWith,
} from '../../runtime/handlers.ts';
import type { FileDialog } from '../../runtime/chosen-files.ts';
import type { Host } from '../../runtime/host.ts';
import { openSupportLog, saveSupportLog } from '../support-log/support-log.ts';
import type { SessionApi, SessionState } from './api.ts';
import { demoWasLastOpen } from './last-open.ts';
import { createSwitcher, type Switcher } from './switcher.ts';

export interface SessionOptions {
  readonly dataDir: string;
  readonly startInDemo: boolean;
  readonly host: Host;
}

/** What the desktop app calls: the `SessionApi`, and the API of whichever profile is open. */
export interface Session {
  /** Does the upkeep for a query that a reader thread answers. */
  prepare(input: unknown): Promise<void>;
  call(method: string, input: unknown): Promise<Result<unknown>>;
  subscribe(listener: (event: EngineEvent) => void): () => void;
  wake(): void;
  noteCrash(error: unknown): void;
  close(): Promise<void>;
}

const keys = z.object({ passphrase: z.string().optional() }).default({});

function thenState<Input>(
  change: (switcher: Switcher, input: Input) => Promise<void>,
): (switcher: Switcher, input: Input) => Promise<SessionState> {
  return async (switcher, input) => {
    await change(switcher, input);
    return switcher.state();
  };
}

const sessionHandlers = {
  getSession: handler(
    { window: true },
    z.void(),
    thenState(async (switcher) => {
      const { state, hasProfile } = switcher.state();
      // The command line has made a profile since the app looked.
      if (state === 'empty' && hasProfile) await switcher.showReal();
    }),
  ),
  openDemo: handler(
    { window: true },
    z.void(),
    thenState((switcher) => switcher.openDemo()),
  ),
  leaveDemo: handler(
    { window: true },
    z.void(),
    thenState((switcher) => switcher.showReal()),
  ),
  resetDemo: handler(
    { window: true },
    z.void(),
    thenState((switcher) => switcher.resetDemo()),
  ),
  createProfile: handler(
    { window: true },
    keys,
    thenState((switcher, { passphrase }) => switcher.create(passphrase)),
  ),
  recover: handler(
    { window: true },
    z.object({ recoveryKey: z.string(), passphrase: z.string().optional() }),
    thenState((switcher, { recoveryKey, passphrase }) => switcher.recover(recoveryKey, passphrase)),
  ),
  restoreBackup: handler(
    { window: true },
    z.void(),
    thenState((switcher) => switcher.restore()),
  ),
  saveSupportLog: handler(
    {
      window: true,
      file: { kind: 'save', title: 'Save support log', name: 'satchel', extensions: ['log'] },
    },
    z.object({ path: z.string() }),
    thenState((switcher, { path }) => saveSupportLog(switcher.dir(), path)),
  ),
  unlock: handler(
    { window: true },
    keys,
    thenState((switcher, { passphrase }) => switcher.unlock(passphrase)),
  ),
};

type AllHandlers = typeof engineHandlers & typeof sessionHandlers;

export type WindowApi = Pick<EngineApi & SessionApi, NamesWith<AllHandlers, { window: true }>>;

/** The methods that the window reaches through a file dialog. */
export type FileMethod = NamesWith<AllHandlers, { window: true; file: FileDialog }>;

export const SESSION_TRAITS = traitsOf({ ...engineHandlers, ...sessionHandlers });

function refusal(code: ErrorCode, message: string): Result<never> {
  return { ok: false, error: { code, message } };
}

export function createSession({ dataDir, startInDemo, host }: SessionOptions): Session {
  const listeners = new Set<(event: EngineEvent) => void>();
  const switcher = createSwitcher(dataDir, host, (event) => {
    for (const listener of listeners) listener(event);
  });
  const api: SessionApi = bindHandlers(sessionHandlers, switcher);
  let closed = false;

  async function start(): Promise<void> {
    if (!startInDemo && !(await demoWasLastOpen(dataDir))) return switcher.showReal();
    // If the demo fails to open, show the real profile. The user sees the error on trying it again.
    return switcher.openDemo().catch(() => switcher.showReal());
  }
  // Switches run one at a time, and every call waits for those asked for before it.
  let switching: Promise<unknown> = start();

  return {
    async call(method, input) {
      if (closed) return refusal('no-profile', 'Satchel is closing.');
      if (Object.hasOwn(api, method)) {
        const result = switching.then(() => callSafely(api, method, input));
        switching = result;
        return result;
      }
      await switching;
      const engine = switcher.engine();
      if (!engine) return refusal('no-profile', 'No profile is open.');
      if (SESSION_TRAITS.get(method)?.notInDemo && switcher.showsDemo()) {
        return refusal('unsupported', 'The demo holds made-up data only. Leave it to connect.');
      }
      return engine.call(method, input);
    },
    async prepare(input) {
      await switching;
      await switcher.engine()?.prepare(input);
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    wake: () => switcher.engine()?.wake(),
    noteCrash: (error) => openSupportLog(switcher.dir(), host.clock).failure('crash', error),
    async close() {
      closed = true;
      await switching;
      await switcher.close();
    },
  };
}
