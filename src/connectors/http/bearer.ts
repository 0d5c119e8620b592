import type { ConnectorContext } from '../connector.ts';
import type { HttpOptions } from './client.ts';

export interface Token {
  readonly value: string;
  readonly issuedAt: number;
  readonly renewAfterMs: number;
}

interface Bearer extends Required<Pick<HttpOptions, 'expireToken'>> {
  readonly headers: () => Promise<{ readonly Authorization: string }>;
}

/** Keeps a token in memory under `key`. Requests that need a new one at once share one `issue`. */
export function bearerToken(
  { memory, clock }: Pick<ConnectorContext, 'memory' | 'clock'>,
  key: string,
  issue: () => Promise<Token>,
): Bearer {
  const held = (): Token | undefined => memory.get(key) as Token | undefined;
  const headerOf = ({ value }: Token): string => `Bearer ${value}`;
  let renewal: Promise<Token> | undefined;

  async function renew(): Promise<Token> {
    const token = await issue();
    memory.set(key, token);
    return token;
  }

  async function live(): Promise<Token> {
    const token = held();
    // The clock may have been set back, so distance counts in either direction.
    if (token && Math.abs(clock.now() - token.issuedAt) < token.renewAfterMs) return token;
    return (renewal ??= renew().finally(() => (renewal = undefined)));
  }

  return {
    headers: async () => ({ Authorization: headerOf(await live()) }),
    expireToken: (refused) => {
      const token = held();
      if (token && headerOf(token) === refused.Authorization) memory.delete(key);
    },
  };
}
