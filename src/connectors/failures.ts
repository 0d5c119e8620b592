import { RemoteError, toProblem, type RemoteErrorCode } from '../domain/errors.ts';
import type { Schema } from '../domain/remote.ts';

export type Unreadable = Schema['unreadable'][number];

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
  const { code, message, status, retryAfterMs, offer } = error;
  return new RemoteError(code, message, {
    status,
    retryAfterMs,
    offer,
    surelyNotApplied,
    cause: error,
  });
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

/** The server has no such route. A redirect is also a wrong address, but says nothing of routes. */
function lacksRoute(error: unknown): boolean {
  return hasCode(error, 'wrong-address') && (error.status === 404 || error.status === 405);
}

/** A 404 or 405, in the platform's words or any other. */
export function isMissing(error: unknown): boolean {
  return lacksRoute(error) || hasCode(error, 'not-found');
}

/** The platform answers, but a web page forbids this one route. That says nothing of any record. */
export function isScreenedOff(error: unknown): boolean {
  return hasCode(error, 'bad-reply') && error.status === 403;
}

/** This server lacks the feature, or keeps it from this user. No passing failure counts. */
export function isUnavailable(error: unknown): boolean {
  return (
    isMissing(error) ||
    isScreenedOff(error) ||
    hasCode(error, 'forbidden') ||
    (hasCode(error, 'refused', 'server-error') && (error.status === 400 || error.status === 501))
  );
}

/** For a route that the mirror can do without. */
export async function ifAvailable<T, Fallback>(
  work: Promise<T>,
  fallback: Fallback,
): Promise<T | Fallback> {
  try {
    return await work;
  } catch (error) {
    if (isUnavailable(error)) return fallback;
    throw error;
  }
}

/** Sets aside a collection that could not be described. A failure of the whole connection is thrown. */
export function unreadable(id: string, title: string, error: unknown): Unreadable {
  if (lacksRoute(error)) {
    const message = `The server has no answer for ${title}. Check the API address, or leave it out of the sync.`;
    return { id, title, problem: { code: 'bad-reply', message } };
  }
  if (!concernsOneCollection(error)) throw error;
  return { id, title, problem: toProblem(error) };
}

/** For a step that comes after another write: whatever became of it, something was changed. */
export function afterWriting(error: unknown): never {
  throw error instanceof RemoteError ? withCertainty(error, false) : error;
}

/** For a step that comes before the one that matters: whatever became of it, that one never left. */
export function beforeSending(error: unknown): never {
  throw error instanceof RemoteError ? withCertainty(error, true) : error;
}
