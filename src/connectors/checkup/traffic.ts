import type { Clock } from '../../domain/clock.ts';
import { retryAfterOf, serverTimeOf } from '../http/reply-time.ts';

/** Describing a large account takes most of these. The checks themselves take about a hundred. */
export const MOST_REQUESTS = 400;

export type Halt =
  | { readonly why: 'rate-limited'; readonly retryAfterMs: number | undefined }
  | { readonly why: 'ceiling' };

/** A checkup's own way to the network. It counts, and ends at a 429 before anything can retry. */
export interface Traffic {
  readonly fetch: typeof fetch;
  /** Aborts on a halt, too. */
  readonly signal: AbortSignal;
  requests(): number;
  halt(): Halt | null;
  /** How far this computer's clock was ahead of the last reply's. Null if no reply had a time. */
  skewMs(): number | null;
}

/** The platform's wish to be left alone, which a checkup shares with the connection's syncs. */
interface Quiet {
  leftMs(): number;
  begin(retryAfterMs: number | undefined): void;
}

export function watchTraffic(
  host: { readonly fetch: typeof fetch; readonly clock: Clock },
  stopped: AbortSignal,
  onRequest: () => void,
  quiet: Quiet,
): Traffic {
  const halting = new AbortController();
  const signal = AbortSignal.any([stopped, halting.signal]);
  let requests = 0;
  let halt: Halt | null = null;
  let skewMs: number | null = null;
  const haltFor = (reason: Halt): void => {
    halt ??= reason;
    halting.abort();
  };
  return {
    signal,
    requests: () => requests,
    halt: () => halt,
    skewMs: () => skewMs,
    async fetch(input, init) {
      if (requests === MOST_REQUESTS) haltFor({ why: 'ceiling' });
      if (quiet.leftMs() > 0) haltFor({ why: 'rate-limited', retryAfterMs: quiet.leftMs() });
      signal.throwIfAborted();
      requests += 1;
      onRequest();
      const reply = await host.fetch(input, init);
      const serverTime = serverTimeOf(reply.headers);
      if (reply.ok && serverTime !== undefined) skewMs = host.clock.now() - serverTime;
      if (reply.status === 429) {
        const retryAfterMs = retryAfterOf(reply.headers, host.clock);
        quiet.begin(retryAfterMs);
        haltFor({ why: 'rate-limited', retryAfterMs });
      }
      return reply;
    },
  };
}
