import { RemoteError, type RemoteErrorCode } from '../../domain/errors.ts';

interface Cause {
  /** Matches Node's error codes and Chromium's `net::ERR_…` names. */
  readonly pattern: RegExp;
  readonly code: RemoteErrorCode;
  /** It can only happen before the request leaves. */
  readonly beforeSending: boolean;
  readonly message: (host: string) => string;
}

const CAUSES: readonly Cause[] = [
  {
    pattern: /ERR_SSL_WRONG_VERSION_NUMBER|ERR_SSL_PACKET_LENGTH_TOO_LONG/,
    code: 'wrong-address',
    beforeSending: true,
    message: (host) => `${host} does not answer over https. Check the address and its port.`,
  },
  {
    pattern: /bad port|ERR_UNSAFE_PORT/,
    code: 'wrong-address',
    beforeSending: true,
    message: (host) => `The port in ${host} is reserved for another use. Check the address.`,
  },
  {
    pattern: /_CERT\b|CERT_|UNABLE_TO_(VERIFY|GET_ISSUER)|INVALID_CA\b|HOSTNAME_MISMATCH/,
    code: 'certificate',
    beforeSending: true,
    message: (host) =>
      `The security certificate of ${host} is not trusted, so nothing was sent. Sign in to the ` +
      "Wi-Fi if it asks you to, check this computer's date, or ask whoever runs your network.",
  },
  {
    // Electron rejects a redirect that it may not follow, where Node returns it.
    pattern: /Redirect was cancelled|Attempted to redirect/,
    code: 'wrong-address',
    beforeSending: false,
    message: (host) => redirectMessage(host, undefined),
  },
  {
    pattern: /ENOTFOUND|EAI_AGAIN|EAI_FAIL|ERR_NAME_NOT_RESOLVED|ERR_NAME_RESOLUTION_FAILED/,
    code: 'unreachable',
    beforeSending: true,
    message: (host) =>
      `Satchel cannot find ${host}. Check your internet connection and the address's spelling.`,
  },
  {
    pattern: /ECONNREFUSED|ERR_CONNECTION_REFUSED/,
    code: 'unreachable',
    beforeSending: true,
    message: (host) =>
      `Satchel cannot reach ${host}: nothing answers there. Check the address, or try again later.`,
  },
  {
    pattern: /ERR_(PROXY|TUNNEL|SOCKS)_CONNECTION_FAILED/,
    code: 'unreachable',
    beforeSending: true,
    message: (host) =>
      `Satchel cannot reach ${host} through the proxy. Check this computer's proxy settings.`,
  },
  {
    pattern: /UND_ERR_CONNECT_TIMEOUT|ERR_CONNECTION_TIMED_OUT/,
    code: 'timeout',
    beforeSending: true,
    message: timeoutMessage,
  },
  {
    pattern: /ETIMEDOUT|UND_ERR_(HEADERS|BODY)_TIMEOUT|ERR_TIMED_OUT/,
    code: 'timeout',
    beforeSending: false,
    message: timeoutMessage,
  },
  {
    // Node names the failed system call. Without "connect", the route may have gone mid-request.
    pattern: /connect E(NETUNREACH|HOSTUNREACH|NETDOWN|ADDRNOTAVAIL)/,
    code: 'unreachable',
    beforeSending: true,
    message: offlineMessage,
  },
  {
    pattern: /E(NETUNREACH|HOSTUNREACH|NETDOWN)|ERR_(INTERNET_DISCONNECTED|ADDRESS_UNREACHABLE)/,
    code: 'unreachable',
    beforeSending: false,
    message: offlineMessage,
  },
];

function offlineMessage(host: string): string {
  return `Satchel cannot reach ${host}. Check your internet connection.`;
}

export function timeoutMessage(host: string): string {
  return `${host} took too long to answer. Check your internet connection, or try again later.`;
}

export function redirectMessage(host: string, target: string | undefined): string {
  return (
    `${host} redirects to ${target ?? 'another address'}, and Satchel does not send your ` +
    'credentials on. Check the API address, or sign in to the Wi-Fi if it asks you to.'
  );
}

/** Names a rejection of Node's `fetch` or Electron's `net.fetch`. */
export function networkError(error: unknown, host: string): RemoteError {
  const clues = cluesIn(error, 0).join(' ');
  const known = CAUSES.find(({ pattern }) => pattern.test(clues));
  if (known) {
    return new RemoteError(known.code, known.message(host), {
      cause: error,
      surelyNotApplied: known.beforeSending,
    });
  }
  return new RemoteError(
    'unreachable',
    `The connection to ${host} was lost. Check your internet connection, or try again later.`,
    { cause: error },
  );
}

function cluesIn(error: unknown, depth: number): string[] {
  if (typeof error !== 'object' || error === null || depth > 4) return [];
  const { code, message, cause, errors } = error as Record<string, unknown>;
  const nested: unknown[] = Array.isArray(errors) ? errors : [cause];
  return [code, message]
    .filter((clue) => typeof clue === 'string')
    .concat(nested.flatMap((inner) => cluesIn(inner, depth + 1)));
}
