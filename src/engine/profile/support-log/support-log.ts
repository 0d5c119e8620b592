import { appendFileSync, renameSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Clock } from '../../../domain/clock.ts';
import { SatchelError, type ErrorCode } from '../../../domain/errors.ts';
import { saveChosenFile } from '../../runtime/chosen-files.ts';
import { framesOf, routeShape } from './shapes.ts';

/** Of each of the two files. */
export const MAX_LOG_BYTES = 512 * 1024;
const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

/** No event has a free-text field, so secrets and records cannot reach the support log. */
type SupportLogEvent = Readonly<
  | { event: 'opened' | 'closed' | 'mirror-renewed' | 'journal-restored' | 'key-recovered' }
  | { event: 'sync-started'; pull: boolean; full: boolean }
  | { event: 'sync-ended'; ms: number; outcome: ErrorCode | 'ok' | 'stopped' }
>;

export interface SupportLog {
  note(event: SupportLogEvent): void;
  /** Keeps the error's code, or where a bug was thrown. Never its message. */
  failure(
    event:
      | 'open-failed'
      | 'settings-failed'
      | 'call-failed'
      | 'backup-failed'
      | 'webhook-failed'
      | 'index-failed'
      | 'reader-failed'
      | 'crash',
    error: unknown,
  ): void;
  /** The same `fetch`, with each request's shape logged. */
  watching(send: typeof fetch, routeWords: ReadonlySet<string>): typeof fetch;
}

function filesIn(dir: string): readonly [older: string, current: string] {
  return [join(dir, 'support.1.log'), join(dir, 'support.log')];
}

export function openSupportLog(dir: string, clock: Clock): SupportLog {
  const [older, current] = filesIn(dir);
  function append(fields: object): void {
    const line = `${JSON.stringify({ at: new Date(clock.now()).toISOString(), ...fields })}\n`;
    try {
      const size = statSync(current, { throwIfNoEntry: false })?.size ?? 0;
      if (size + line.length > MAX_LOG_BYTES) renameSync(current, older);
      appendFileSync(current, line, { mode: 0o600 });
    } catch {
      // A support log that cannot be written must not stop the work it describes.
    }
  }
  return {
    note: append,
    failure: (event, error) =>
      append(
        error instanceof SatchelError
          ? { event, code: error.code }
          : { event, code: 'internal', frames: framesOf(error) },
      ),
    watching: (send, routeWords) => async (input, init) => {
      const request = input instanceof Request ? input : { url: String(input), method: 'GET' };
      const method = METHODS.find((known) => known === (init?.method ?? request.method));
      const started = clock.now();
      let status: number | null = null;
      try {
        const reply = await send(input, init);
        status = reply.status;
        return reply;
      } finally {
        const ms = clock.now() - started;
        append({
          event: 'request',
          method,
          route: routeShape(request.url, routeWords),
          status,
          ms,
        });
      }
    },
  };
}

/** Needs no key, so it works on a profile that will not open. */
export async function saveSupportLog(dir: string, path: string): Promise<void> {
  const parts = await Promise.all(
    filesIn(dir).map((file) => readFile(file, 'utf8').catch(() => '')),
  );
  const { platform, arch, versions } = process;
  const system = { platform, arch, node: versions.node, electron: versions.electron };
  await saveChosenFile(path, `${JSON.stringify(system)}\n${parts.join('')}`);
}
