import { SECOND } from '../../domain/clock.ts';

export interface HttpLimits {
  /** How long to wait for a reply to begin. */
  readonly headersTimeoutMs: number;
  /** How long a reply may go without a new byte. A slow one that keeps flowing has no limit. */
  readonly stallTimeoutMs: number;
  /** For a file. Data has a lower limit, which follows from the request. See `replyLimit`. */
  readonly maxReplyBytes: number;
}

export const DEFAULT_LIMITS: HttpLimits = {
  // Short enough for a one-off sync to give up on a dead link within 20 s.
  headersTimeoutMs: 15 * SECOND,
  stallTimeoutMs: 15 * SECOND,
  maxReplyBytes: 128 * 1024 * 1024,
};

/** About what the weakest mobile link carries. */
const SLOWEST_BYTES_PER_SECOND = 4096;

/**
 * How much longer a reply may take to begin when the request carries a file. Electron's `fetch`
 * tells nothing of an upload's progress, so it gets the time that the slowest link would need.
 */
export function uploadAllowanceMs(body: RequestInit['body']): number {
  const bytes = body instanceof Blob ? body.size : 0;
  return Math.ceil((bytes / SLOWEST_BYTES_PER_SECOND) * SECOND);
}

/** Real replies nest about 10 deep. */
export const MAX_JSON_DEPTH = 64;
