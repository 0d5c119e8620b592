import type { Finding } from '../../domain/checkup.ts';
import { RemoteError, type ErrorCode, type Problem } from '../../domain/errors.ts';
import { concernsOneCollection } from '../failures.ts';
import { UnknownReply } from '../http/reply-body.ts';

// An error's own message may quote the server or name a host, so the saved page gets these words.

export const TELL_US = 'Save the results, and send them to the people who make Satchel.';

type Cause = readonly [found: string, advice: string];

const ASK_FOR_ACCESS = 'Ask your administrator for access, or leave out what you do not need.';
const UNEXPECTED: Cause = ['Satchel could not make the request.', TELL_US];

const CAUSES: Readonly<Partial<Record<ErrorCode, Cause>>> = {
  unreachable: ['The server cannot be reached.', 'Check your network and the API address.'],
  timeout: ['The server did not answer in time.', 'Check your network, then check again.'],
  certificate: [
    'This computer does not trust the server’s certificate.',
    'Check this computer’s date, and ask your IT team whether a proxy is in the way.',
  ],
  'captive-portal': [
    'A web page answered in place of the platform.',
    'If this network needs a sign-in, sign in with a browser. Otherwise check the API address.',
  ],
  blocked: [
    'The request was blocked or refused outright.',
    'Ask your IT team whether a web filter is in the way, and your administrator whether you still have access.',
  ],
  'wrong-address': [
    'The platform’s API is not at this address, or it redirects elsewhere.',
    'Correct the API address.',
  ],
  unauthorized: ['The credentials were refused.', 'Replace them with new ones.'],
  forbidden: ['Your account is not allowed to read this.', ASK_FOR_ACCESS],
  'not-found': ['The platform cannot find this, or hides it from your account.', ASK_FOR_ACCESS],
  'server-error': [
    'The platform answered with an error of its own.',
    'Check again later. If it lasts, tell the platform’s support.',
  ],
  'bad-reply': [
    'A reply was cut off, or has a form that Satchel does not know.',
    'Check again. If it lasts, save the results and send them to the people who make Satchel.',
  ],
  'too-large': [
    'A reply was too large, or a listing did not end.',
    `Leave that collection out of the sync if you can. ${TELL_US}`,
  ],
  refused: ['The platform refused a request that Satchel relies on.', TELL_US],
  'invalid-input': [
    'One of the connection’s settings does not fit the account.',
    'Correct that setting.',
  ],
};

/** The other checks can go on. Retry-After asks for quiet from the whole connection. */
export function failsOneCheck(error: unknown): error is RemoteError {
  return concernsOneCollection(error) && error.retryAfterMs === undefined;
}

export function causeOf({ code }: Problem): Pick<Finding, 'found' | 'advice'> {
  const [found, advice] = CAUSES[code] ?? UNEXPECTED;
  return { found, advice };
}

export function evidenceOf(problem: Problem): string[] {
  const status = problem instanceof RemoteError && problem.status;
  const outline = problem instanceof UnknownReply && problem.outline;
  return [[problem.code, status, outline].filter(Boolean).join(' ')];
}

export function failureOf(problem: Problem): Finding {
  const evidence = evidenceOf(problem);
  return { outcome: 'failed', ...causeOf(problem), details: [problem.message], evidence };
}
