import { MINUTE } from '../../domain/clock.ts';
import { RemoteError } from '../../domain/errors.ts';
import type { ConnectorContext } from '../connector.ts';
import { createHttpClient, type HttpClient } from '../http/client.ts';
import { headerSecret } from '../http/header-secret.ts';
import { errorBody } from '../http/reply-body.ts';
import { isObject } from '../wire-values.ts';

/** The true lifetime is not published. An hour is the usual guess. */
const RENEW_AFTER = 55 * MINUTE;

interface Token {
  readonly header: string;
  readonly issuedAt: number;
}

function tokenIn(text: string): string {
  const body = errorBody(text);
  const inner = isObject(body) ? (body.token ?? body.access_token) : body;
  const token = body === undefined || typeof body === 'number' ? text.trim() : inner;
  if (typeof token === 'string' && /^(?![{["])[\x21-\x7e]+$/.test(token)) return token;
  throw new RemoteError(
    'bad-reply',
    "QAction's login gave no token. Check the API address, which usually ends in /api/v1.",
  );
}

/** These carry no status, so that none is taken for the answer to the request that was waiting. */
function explainLoginFailure(error: unknown): never {
  if (!(error instanceof RemoteError)) throw error;
  if (error.status === 404 || error.status === 405) {
    throw new RemoteError(
      'wrong-address',
      "The server answers, but QAction's API is not at this address. It usually ends in /api/v1.",
    );
  }
  if (!['refused', 'forbidden', 'unauthorized'].includes(error.code)) throw error;
  throw new RemoteError(
    'unauthorized',
    'QAction did not accept the API key and client ID. Check them, or replace them with new ones.',
  );
}

/** A client that logs in when it has to. */
export function openSession(context: ConnectorContext): HttpClient {
  const { secrets, memory, clock } = context;
  const keys = {
    'X-API-Key': headerSecret(secrets.apiKey, 'API key'),
    'X-Client-Id': headerSecret(secrets.clientId, 'client ID'),
  };
  // No rate limit is published, so requests go one at a time.
  const server = { platform: 'QAction', baseUrl: context.url, concurrency: 1 };
  const gate = createHttpClient(context, { ...server, headers: () => keys });
  const held = (): Token | undefined => memory.get('token') as Token | undefined;
  let pending: Promise<Token> | undefined;

  async function logIn(): Promise<Token> {
    const issuedAt = clock.now();
    const reply = await gate
      .readText({ method: 'POST', path: '/authentication/login' })
      .catch(explainLoginFailure);
    const token = { header: `Bearer ${tokenIn(reply)}`, issuedAt };
    memory.set('token', token);
    return token;
  }

  async function currentToken(): Promise<Token> {
    const token = held();
    if (token && Math.abs(clock.now() - token.issuedAt) < RENEW_AFTER) return token;
    pending ??= logIn().finally(() => (pending = undefined));
    return pending;
  }

  return createHttpClient(context, {
    ...server,
    headers: async () => ({ Authorization: (await currentToken()).header }),
    expireToken: ({ Authorization }) => {
      if (held()?.header === Authorization) memory.delete('token');
    },
  });
}
