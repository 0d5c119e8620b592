/** Ways a call to a platform can fail. Each has its own status line and its own recovery. */
export type RemoteErrorCode =
  | 'unreachable'
  | 'timeout'
  | 'certificate'
  | 'captive-portal'
  | 'blocked'
  | 'wrong-address'
  | 'unauthorized'
  | 'forbidden'
  | 'not-found'
  | 'rate-limited'
  | 'server-error'
  | 'bad-reply'
  | 'too-large'
  | 'refused';

export type ErrorCode =
  | RemoteErrorCode
  | 'invalid-input'
  | 'unsupported'
  | 'unmapped'
  | 'busy'
  | 'other-user'
  | 'working-offline'
  | 'no-profile'
  | 'keychain-unavailable'
  | 'keychain-locked'
  | 'key-missing'
  | 'passphrase-required'
  | 'wrong-passphrase'
  | 'newer-profile'
  | 'damaged-file'
  | 'damaged-journal'
  | 'disk-full'
  | 'internal';

/** The one error shape that crosses a process boundary. The message is fit to show as it is. */
export interface Problem {
  readonly code: ErrorCode;
  readonly message: string;
}

export type Result<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: Problem };

export class SatchelError extends Error {
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** Another way to make a refused write, which only the user may choose. */
export interface Offer {
  /** The connector's own word for it. */
  readonly id: string;
  /** What the button says. */
  readonly label: string;
}

interface RemoteErrorDetails extends ErrorOptions {
  readonly status?: number;
  readonly retryAfterMs?: number;
  /** True only when the platform surely did not act on the request. */
  readonly surelyNotApplied?: boolean;
  readonly offer?: Offer;
}

export class RemoteError extends SatchelError {
  declare readonly code: RemoteErrorCode;
  readonly status: number | undefined;
  readonly retryAfterMs: number | undefined;
  readonly surelyNotApplied: boolean;
  readonly offer: Offer | undefined;

  constructor(code: RemoteErrorCode, message: string, details: RemoteErrorDetails = {}) {
    super(code, message, details);
    this.status = details.status;
    this.retryAfterMs = details.retryAfterMs;
    this.surelyNotApplied = details.surelyNotApplied ?? false;
    this.offer = details.offer;
  }
}

export function invalidInput(message: string): SatchelError {
  return new SatchelError('invalid-input', message);
}

/** Node's code for a failure, such as `ENOENT`. Empty for any other error. */
export function systemCode(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

export function toProblem(error: unknown): Problem {
  if (error instanceof SatchelError) return { code: error.code, message: error.message };
  const cause = error instanceof Error ? error.message : String(error);
  return { code: 'internal', message: `Something went wrong inside Satchel: ${cause}` };
}
