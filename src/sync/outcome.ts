import { RemoteError, toProblem, type Problem } from '../domain/errors.ts';

export interface RunOutcome {
  /** What stopped the sync as a whole. */
  readonly problem: Problem | null;
  readonly retryAfterMs: number | null;
  /** It was told to stop, so it says nothing of the platform. */
  readonly stopped: boolean;
  /** The upload that it began and did not wait for, up to the end of the sync that follows it. */
  readonly upload?: Promise<RunOutcome>;
}

export const COMPLETED: RunOutcome = { problem: null, retryAfterMs: null, stopped: false };
export const STOPPED: RunOutcome = { ...COMPLETED, stopped: true };

export function failedWith(error: unknown): RunOutcome {
  const retryAfterMs = error instanceof RemoteError ? (error.retryAfterMs ?? null) : null;
  return { problem: toProblem(error), retryAfterMs, stopped: false };
}
