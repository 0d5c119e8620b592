import { RemoteError } from '../../domain/errors.ts';

// A gateway, proxy or web filter can answer in the platform's place, in any words it likes. So
// "no", "forbidden" and "not found" are believed only while the platform can be seen to answer.

export interface Witnesses<Request> {
  /** Small reads, of which every working account is allowed at least one. */
  readonly account: readonly Request[];
  /** For a request about one record, a small read of that record's collection. */
  collectionOf?(request: Request): Request | undefined;
}

interface Court<Request> {
  /** The platform's title. */
  readonly platform: string;
  readonly host: string;
  readonly witnesses: Witnesses<Request>;
  /** Makes a read, whose failure is not judged in turn. */
  readonly ask: (request: Request) => Promise<unknown>;
}

/** Resolves with the failure of a read, or null when it was answered. */
type Hearing = () => Promise<RemoteError | null>;

/** A reply that, if believed, rejects a change, completes one or removes something. */
function isVerdict(error: RemoteError): boolean {
  const { code, status } = error;
  if (code === 'wrong-address') return status === 404 || status === 405;
  return ['forbidden', 'not-found', 'refused', 'blocked'].includes(code) && status !== undefined;
}

/** Callers that wait at the same time share one request, which leaves after they all asked. */
function shared(hear: Hearing): Hearing {
  let last: Promise<unknown> = Promise.resolve();
  let next: ReturnType<Hearing> | null = null;
  return () => {
    next ??= last.then(() => {
      next = null;
      return hear();
    });
    last = next.catch(() => undefined);
    return next;
  };
}

/**
 * Gives the function that takes a request's failure and throws what the caller may believe: the
 * same failure where it is the platform's own, and otherwise one that settles nothing.
 */
export function createJudge<Request extends { readonly path: string }>(
  court: Court<Request>,
): (request: Request, error: unknown) => Promise<never> {
  const { platform, witnesses, ask } = court;
  const failureOf = (request: Request): ReturnType<Hearing> =>
    ask(request).then(
      () => null,
      (error: unknown) => {
        if (error instanceof RemoteError) return error;
        throw error;
      },
    );

  let inTurn = witnesses.account;
  const hearAccount = shared(async () => {
    const failures: RemoteError[] = [];
    for (const witness of inTurn) {
      const failure = await failureOf(witness);
      if (!failure) {
        inTurn = [witness, ...inTurn.filter((other) => other !== witness)];
        return null;
      }
      if (failure.code !== 'server-error' && !isVerdict(failure)) return failure;
      failures.push(failure);
    }
    return failures.find((failure) => !isVerdict(failure)) ?? failures[0] ?? null;
  });

  const collections = new Map<string, Hearing>();
  function hearCollection(witness: Request): ReturnType<Hearing> {
    const hear = collections.get(witness.path) ?? shared(() => failureOf(witness));
    collections.set(witness.path, hear);
    return hear();
  }

  return async (request, error) => {
    const isOnlyWitness = witnesses.account.every(({ path }) => path === request.path);
    if (!(error instanceof RemoteError) || !isVerdict(error) || isOnlyWitness) throw error;
    const witness = error.code === 'not-found' ? witnesses.collectionOf?.(request) : undefined;
    const ofCollection = witness && (await hearCollection(witness));
    if (ofCollection === null) throw error;
    if (ofCollection && !isVerdict(ofCollection)) throw unproven(ofCollection);

    const ofAccount = await hearAccount();
    if (ofAccount) throw isVerdict(ofAccount) ? cutOff(court, error) : unproven(ofAccount);
    if (ofCollection?.code === 'forbidden') {
      // That refusal is the platform's own, and may last, so it is left to the user.
      const message = `${platform} cannot find this record, and does not let your account list its collection, so Satchel cannot tell whether it is gone. Check on ${platform}.`;
      const { status, surelyNotApplied } = ofCollection;
      throw new RemoteError('forbidden', message, { status, surelyNotApplied, cause: error });
    }
    if (ofCollection) {
      const message = `${platform} gives no answer for this whole collection just now, so Satchel cannot tell whether the record is gone.`;
      throw new RemoteError('server-error', message, { cause: error });
    }
    if (error.code !== 'blocked') throw error;
    // Only this request is stopped, so the rest of the sync can go on.
    throw new RemoteError('bad-reply', error.message, { status: error.status });
  };
}

// These carry no status, so that no caller reads a meaning into it. Nor is a write "surely not
// applied": whatever answered may have passed it on first.

function unproven({ code, message, retryAfterMs }: RemoteError): RemoteError {
  return new RemoteError(code, message, { retryAfterMs });
}

function cutOff(
  { platform, host }: Pick<Court<never>, 'platform' | 'host'>,
  { code, status, message }: RemoteError,
): RemoteError {
  if (code === 'blocked') return new RemoteError(code, message);
  if (status === 404 || status === 405) {
    return new RemoteError(
      'wrong-address',
      `${host} answers, but ${platform}'s API is not at this address. Check the API address. If it worked before, a gateway may be in the way.`,
    );
  }
  return new RemoteError(
    'blocked',
    `Every request to ${host} is refused (error ${status}). A gateway or web filter may be in the way, or your account has lost its access to ${platform}.`,
  );
}
