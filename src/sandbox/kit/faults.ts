import type { Intercept, Interceptor, LoggedRequest, Query, RequestMatch } from './intercept.ts';

type Json = Readonly<Record<string, unknown>>;

/** The query, and perhaps another body, that a request is handled with in place of its own. */
type Altering = (request: LoggedRequest) => readonly [query: Query, body?: unknown];

export function without(query: Query, names: RegExp): Query {
  return Object.fromEntries(Object.entries(query).filter(([name]) => !names.test(name)));
}

/** What the faults need to know about one platform's wire format. */
export interface Dialect {
  /** By default, anything but a GET. */
  readonly isWrite?: (request: LoggedRequest) => boolean;
  /** Without it, the faults that distort a listing are refused. */
  readonly listing?: {
    readonly matches: (request: LoggedRequest) => boolean;
    readonly unordered: Altering;
    readonly unfiltered: Altering;
    readonly firstPage: Altering;
    /** The page as it would be if the listing held only this share of its rows. */
    readonly shortened: (body: Json, request: LoggedRequest, share: number) => Json;
    /** The page, claiming that more follows at `url`. */
    readonly withNext: (body: Json, url: string) => Json;
  };
}

interface Surroundings {
  readonly dialect: Dialect;
  readonly now: () => number;
  readonly ownUrl: string;
  /** A second loopback server of the sandbox's own, which only logs what reaches it. */
  readonly otherOrigin: () => Promise<string>;
}

interface Fault {
  /** The requests it catches. The default is all of them. */
  readonly on?: 'writes' | 'listings';
  readonly reply: (surroundings: Surroundings) => Interceptor;
}

const RETRY_AFTER_SECONDS = 120;
const SKEW_MS = 20 * 60 * 1000;
const LISTED_SHARE = 0.4;
const JSON_TYPE = { 'Content-Type': 'application/json' };
const LOGIN_PAGE = '<!doctype html><title>Guest Wi-Fi</title><h1>Sign in to continue</h1>';

function failure(status: number, detail: string, headers?: Record<string, string>): Response {
  return Response.json({ detail }, { status, headers });
}

function answering(status: number, detail: string, headers?: Record<string, string>): Fault {
  return { reply: () => () => failure(status, detail, headers) };
}

async function firstHalf(response: Response): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(await response.arrayBuffer());
  return bytes.slice(0, Math.ceil(bytes.length / 2));
}

async function rewritten(response: Response, change: (body: Json) => Json): Promise<Response> {
  return response.ok ? Response.json(change((await response.json()) as Json)) : response;
}

function listingOf({ listing }: Dialect): NonNullable<Dialect['listing']> {
  if (!listing) throw new Error('This sandbox has no faults that distort a listing.');
  return listing;
}

const FAULTS = {
  'store-then-drop': {
    on: 'writes',
    reply: () => (_request, proceed) => proceed().then(() => 'drop'),
  },
  'store-then-502': {
    on: 'writes',
    reply: () => (_request, proceed) => proceed().then(() => failure(502, 'Bad gateway.')),
  },
  'refuse-400': { on: 'writes', ...answering(400, 'This change breaks a validation rule.') },
  'rate-limit': answering(429, 'Too many requests.', {
    'Retry-After': String(RETRY_AFTER_SECONDS),
  }),
  'rate-limit-date': {
    reply: ({ now }) => {
      const until = (): string => new Date(now() + RETRY_AFTER_SECONDS * 1000).toUTCString();
      return () => failure(429, 'Too many requests.', { 'Retry-After': until() });
    },
  },
  'server-error': answering(503, 'Service unavailable.'),
  unauthorized: answering(401, 'Invalid credentials.'),
  forbidden: answering(403, 'You do not have permission to do this.'),
  'no-answer': { reply: () => () => new Promise(() => undefined) },
  'stalled-body': {
    reply: () => async (_request, proceed) => {
      const half = await firstHalf(await proceed());
      const body = new ReadableStream({ start: (stream) => stream.enqueue(half) });
      return new Response(body, { headers: JSON_TYPE });
    },
  },
  'cut-off-json': {
    reply: () => async (_request, proceed) =>
      new Response(await firstHalf(await proceed()), { headers: JSON_TYPE }),
  },
  'skewed-clock': {
    reply:
      ({ now }) =>
      async (_request, proceed) => {
        const reply = await proceed();
        const copy = new Response(reply.body, reply);
        copy.headers.set('Date', new Date(now() + SKEW_MS).toUTCString());
        return copy;
      },
  },
  'wifi-login': {
    reply: () => () => new Response(LOGIN_PAGE, { headers: { 'Content-Type': 'text/html' } }),
  },
  'foreign-redirect': {
    reply:
      ({ otherOrigin }) =>
      async ({ path }) =>
        new Response(null, { status: 307, headers: { Location: (await otherOrigin()) + path } }),
  },
  'foreign-next': {
    on: 'listings',
    reply: ({ dialect, otherOrigin }) => {
      const { withNext } = listingOf(dialect);
      return async ({ path }, proceed) => {
        const url = (await otherOrigin()) + path;
        return rewritten(await proceed(), (body) => (body.next ? withNext(body, url) : body));
      };
    },
  },
  'ignore-ordering': {
    on: 'listings',
    reply: ({ dialect }) => {
      const { unordered } = listingOf(dialect);
      return (request, proceed) => proceed(...unordered(request));
    },
  },
  'ignore-filters': {
    on: 'listings',
    reply: ({ dialect }) => {
      const { unfiltered } = listingOf(dialect);
      return (request, proceed) => proceed(...unfiltered(request));
    },
  },
  'unknown-envelope': {
    on: 'listings',
    reply: () => async (_request, proceed) =>
      rewritten(await proceed(), (body) => ({ content: body })),
  },
  'partial-listing': {
    on: 'listings',
    reply: ({ dialect }) => {
      const { shortened } = listingOf(dialect);
      return async (request, proceed) =>
        rewritten(await proceed(), (body) => shortened(body, request, LISTED_SHARE));
    },
  },
  'endless-pages': {
    on: 'listings',
    reply: ({ dialect, ownUrl }) => {
      const { firstPage, withNext } = listingOf(dialect);
      return async (request, proceed) =>
        rewritten(await proceed(...firstPage(request)), (body) =>
          withNext(body, ownUrl + request.path),
        );
    },
  },
} satisfies Record<string, Fault>;

export type FaultName = keyof typeof FAULTS;

export const FAULT_NAMES = Object.keys(FAULTS) as readonly FaultName[];

/** Switches a fault on, narrowed by `match`. Returns a function that switches it off. */
export type FaultSwitch = (name: FaultName, match?: RequestMatch) => () => void;

export function createFaultSwitch(intercept: Intercept, surroundings: Surroundings): FaultSwitch {
  const { isWrite = ({ method }) => method !== 'GET', listing } = surroundings.dialect;
  return (name, match = {}) => {
    const { on, reply }: Fault = FAULTS[name];
    const inScope = on && (on === 'writes' ? isWrite : listing?.matches);
    const when = (request: LoggedRequest): boolean =>
      (inScope?.(request) ?? true) && (match.when?.(request) ?? true);
    return intercept({ ...match, when }, reply(surroundings));
  };
}
