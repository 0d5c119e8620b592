import { SECOND } from '../../domain/clock.ts';

export interface HttpLimits {
  /** How long to wait for a reply to begin. */
  readonly headersTimeoutMs: number;
  /** How long a reply may go without a new byte. A slow one that keeps flowing has no limit. */
  readonly stallTimeoutMs: number;
  readonly maxReplyBytes: number;
}

export const DEFAULT_LIMITS: HttpLimits = {
  // Short enough for a one-off sync to give up on a dead link within 20 s.
  headersTimeoutMs: 15 * SECOND,
  stallTimeoutMs: 15 * SECOND,
  // A page of 1,000 records with 200 filled fields each is about 40 MB.
  maxReplyBytes: 128 * 1024 * 1024,
};

/** Real replies nest about 10 deep. */
export const MAX_JSON_DEPTH = 64;
