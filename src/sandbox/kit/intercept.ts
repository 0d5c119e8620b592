export type Query = Readonly<Record<string, string>>;

export interface LoggedRequest {
  readonly method: string;
  /** Relative to the API base, such as `/records/deals/search`. */
  readonly path: string;
  readonly query: Query;
  /** Names are in lower case. */
  readonly headers: Readonly<Record<string, string>>;
  /** Parsed if it is JSON, else the text. */
  readonly body: unknown;
  /** Unset until the request is answered. */
  status?: number | 'dropped';
}

export interface RequestMatch {
  readonly method?: string;
  /** A string must equal the whole path. */
  readonly path?: string | RegExp;
  readonly when?: (request: LoggedRequest) => boolean;
  /** How many requests to catch. The default is all of them. */
  readonly times?: number;
}

/** `'drop'` closes the connection without a reply. */
export type Reply = Response | 'drop';

/**
 * `proceed` lets the sandbox handle the request, once, with another query or JSON body if one is given, and
 * gives its reply. Return a `Reply` to send that instead, or nothing to send the sandbox's own.
 */
export type Interceptor = (request: LoggedRequest, proceed: Proceed) => unknown;

type Proceed = (query?: Query, body?: unknown) => Promise<Response>;

/** Returns a function that removes the interceptor. */
export type Intercept = (match: RequestMatch, interceptor: Interceptor) => () => void;

interface Interception {
  readonly intercept: Intercept;
  readonly run: (request: LoggedRequest, handle: Proceed) => Promise<Reply>;
}

function matches({ method, path, when }: RequestMatch, request: LoggedRequest): boolean {
  if (method !== undefined && method.toUpperCase() !== request.method) return false;
  if (typeof path === 'string' && path !== request.path) return false;
  if (path instanceof RegExp && request.path.search(path) < 0) return false;
  return when?.(request) ?? true;
}

/** The earliest interceptor that matches a request gets it. */
export function createInterception(): Interception {
  const rules = new Set<{ match: RequestMatch; interceptor: Interceptor; left: number }>();
  return {
    intercept: (match, interceptor) => {
      const rule = { match, interceptor, left: match.times ?? Infinity };
      rules.add(rule);
      return () => void rules.delete(rule);
    },
    run: async (request, handle) => {
      const rule = [...rules].find(({ match, left }) => left > 0 && matches(match, request));
      if (!rule) return handle();
      rule.left -= 1;
      let handled: Promise<Response> | undefined;
      const proceed: Proceed = (query, body) => (handled ??= handle(query, body));
      const reply = await rule.interceptor(request, proceed);
      return reply === 'drop' || reply instanceof Response ? reply : proceed();
    },
  };
}
