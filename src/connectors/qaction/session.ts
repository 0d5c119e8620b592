import { MINUTE } from '../../domain/clock.ts';
import { RemoteError } from '../../domain/errors.ts';
import type { ConnectorContext } from '../connector.ts';
import { bearerToken } from '../http/bearer.ts';
import { createHttpClient, type HttpClient } from '../http/client.ts';
import { headerSecret } from '../http/header-secret.ts';
import { tryJson } from '../http/reply-body.ts';
import { isObject } from '../wire-values.ts';
import { readTypes } from './settings.ts';
import { witnessesOf } from './witnesses.ts';

/** The true lifetime is not published. An hour is the usual guess. */
const RENEW_AFTER = 55 * MINUTE;

/** The token comes as plain text, which a request for JSON would refuse. */
const LOGIN = {
  method: 'POST',
  path: '/authentication/login',
  headers: { Accept: '*/*' },
} as const;

function tokenIn(text: string): string {
  const body = tryJson(text);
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
  if (error.status === 406) {
    throw new RemoteError(
      'bad-reply',
      "QAction would not answer the login in any format (error 406). A proxy may be changing Satchel's requests.",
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
  const { secrets, clock } = context;
  const keys = {
    'X-API-Key': headerSecret(secrets.apiKey, 'API key'),
    'X-Client-Id': headerSecret(secrets.clientId, 'client ID'),
  };
  // No rate limit is published, so requests go one at a time.
  const server = { platform: 'QAction', baseUrl: context.url, concurrency: 1 };
  const gate = createHttpClient(context, { ...server, headers: () => keys });
  const bearer = bearerToken(context, 'token', async () => {
    const issuedAt = clock.now();
    const reply = await gate.readText(LOGIN).catch(explainLoginFailure);
    return { value: tokenIn(reply), issuedAt, renewAfterMs: RENEW_AFTER };
  });
  const witnesses = witnessesOf(readTypes(context.settings), {
    ...LOGIN,
    headers: { ...LOGIN.headers, ...keys },
  });
  return createHttpClient(context, { ...server, ...bearer, witnesses });
}
