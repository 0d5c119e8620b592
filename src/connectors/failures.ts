import { RemoteError, type RemoteErrorCode } from '../domain/errors.ts';

export function hasCode(error: unknown, ...codes: RemoteErrorCode[]): error is RemoteError {
  return error instanceof RemoteError && codes.includes(error.code);
}

/** The result of `work`, or `fallback` when it fails with one of `codes`. */
export async function orElse<T, Fallback>(
  work: Promise<T>,
  codes: readonly RemoteErrorCode[],
  fallback: Fallback,
): Promise<T | Fallback> {
  try {
    return await work;
  } catch (error) {
    if (hasCode(error, ...codes)) return fallback;
    throw error;
  }
}

/** The same failure, for a caller that knows better whether anything was changed. */
export function withCertainty(error: RemoteError, surelyNotApplied: boolean): RemoteError {
  const { code, message, status, retryAfterMs } = error;
  return new RemoteError(code, message, { status, retryAfterMs, surelyNotApplied, cause: error });
}

/** Failures that can concern one collection alone. Any other concerns the whole connection. */
export function concernsOneCollection(error: unknown): error is RemoteError {
  return hasCode(
    error,
    'forbidden',
    'not-found',
    'server-error',
    'bad-reply',
    'too-large',
    'refused',
  );
}

/** For a step that comes before the one that matters: whatever became of it, that one never left. */
export function beforeSending(error: unknown): never {
  throw error instanceof RemoteError ? withCertainty(error, true) : error;
}
