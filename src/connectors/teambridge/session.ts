import { z } from 'zod';
import { MINUTE, SECOND } from '../../domain/clock.ts';
import { RemoteError } from '../../domain/errors.ts';
import type { ConnectorContext } from '../connector.ts';
import { hasCode } from '../failures.ts';
import { bearerToken } from '../http/bearer.ts';
import { createHttpClient, type HttpClient } from '../http/client.ts';
import { headerSecret } from '../http/header-secret.ts';
import { awaitTurn } from './pace.ts';
import { readSettings } from './settings.ts';

/** The token host needs it, though the OpenAPI file leaves it out. */
const AUDIENCE = 'https://api.teambridge.com/openapi/';
const RENEW_EARLY = MINUTE;
const CONCURRENCY = 4;

const tokenReply = z.object({
  access_token: z.string().regex(/^[\x21-\x7e]+$/),
  expires_in: z.number().positive(),
});

/** A client whose requests are paced and carry a live token. */
export function openSession(context: ConnectorContext): HttpClient {
  const { clock, secrets } = context;
  const { tokenUrl, requestsPerMinute, accountId } = readSettings(context);
  const body = {
    grant_type: 'client_credentials',
    client_id: headerSecret(secrets.clientId, 'client ID'),
    client_secret: headerSecret(secrets.clientSecret, 'client secret'),
    audience: AUDIENCE,
  };
  const tokenHost = createHttpClient(context, {
    platform: 'Teambridge',
    baseUrl: tokenUrl,
    headers: () => ({}),
    concurrency: 1,
  });
  const bearer = bearerToken(context, `token ${tokenUrl}`, async () => {
    const reply = await tokenHost
      .read({ method: 'POST', path: '', body }, tokenReply)
      .catch(explainTokenFailure);
    const life = reply.body.expires_in * SECOND;
    return {
      value: reply.body.access_token,
      issuedAt: clock.now(),
      renewAfterMs: Math.max(life - RENEW_EARLY, life / 2),
    };
  });

  return createHttpClient(context, {
    platform: 'Teambridge',
    baseUrl: context.url,
    concurrency: CONCURRENCY,
    witnesses: { account: [{ path: '/v1/collections' }] },
    headers: async () => {
      await awaitTurn(context, requestsPerMinute);
      return { ...(await bearer.headers()), ...(accountId && { 'X-Account-Id': accountId }) };
    },
    expireToken: bearer.expireToken,
  });
}

/** The token host's verdict is about the connection, never about the record being read or sent. */
function explainTokenFailure(error: unknown): never {
  if (hasCode(error, 'refused', 'forbidden')) {
    // Its words are left out, as they may quote the credentials.
    throw new RemoteError(
      'unauthorized',
      'Teambridge did not accept the client ID and secret. Check them, or replace them with new ones.',
    );
  }
  if (hasCode(error, 'not-found', 'wrong-address')) {
    throw new RemoteError(
      'wrong-address',
      'No tokens are given out at the token address (tokenUrl). Check it.',
    );
  }
  throw error;
}
