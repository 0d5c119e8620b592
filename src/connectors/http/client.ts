import PQueue from 'p-queue';
import type { ZodType } from 'zod';
import { SECOND } from '../../domain/clock.ts';
import { RemoteError } from '../../domain/errors.ts';
import type { ConnectorContext } from '../connector.ts';
import { beforeSending, hasCode, withCertainty } from '../failures.ts';
import { checkApiUrl } from './api-url.ts';
import { exchange, type RawReply } from './exchange.ts';
import { DEFAULT_LIMITS, type HttpLimits } from './limits.ts';
import type { Labels } from './reasons.ts';
import { withoutSecrets } from './redact.ts';
import { parseJson } from './reply-body.ts';
import { notePlatformTime, retryAfterOf, serverTimeOf } from './reply-time.ts';
import { statusError } from './status-errors.ts';
import { createJudge, type Witnesses } from './whose-answer.ts';

type HeaderValues = Readonly<Record<string, string>>;

export interface HttpOptions {
  /** The platform's title, for messages. */
  readonly platform: string;
  /** Every request stays under this address. A token host elsewhere gets a client of its own. */
  readonly baseUrl: string;
  /** The credentials, asked for before each attempt. */
  readonly headers: () => HeaderValues | Promise<HeaderValues>;
  /** Forgets the token in `refused`. With it, a request that gets a 401 is tried once more. */
  readonly expireToken?: (refused: HeaderValues) => void;
  /** Tells the platform's own "no such record" from a gateway's. By default any JSON 404 is. */
  readonly isNotFound?: (body: unknown) => boolean;
  /** What shows that the platform itself is answering. Without them, any refusal is believed. */
  readonly witnesses?: Witnesses<HttpRequest>;
  /** Its own errors are markup, which would otherwise be taken for a web filter's page. */
  readonly errorsInXml?: boolean;
  readonly concurrency: number;
  readonly requestsPerSecond?: number;
  readonly limits?: Partial<HttpLimits>;
}

export interface HttpRequest {
  /** GET unless given. */
  readonly method?: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** Below the base address. Build it with the `path` tag when it holds ids. */
  readonly path: string;
  readonly query?: Readonly<Record<string, string | number | boolean>>;
  /** Sent as JSON. */
  readonly body?: unknown;
  /** Sent as it is, in place of `body`. */
  readonly content?: Blob | URLSearchParams;
  readonly headers?: HeaderValues;
  /** How many rows it asks for. The reply may be larger in proportion. */
  readonly rows?: number;
  /** Not sent again even after a 401. */
  readonly once?: boolean;
  /** The reply's body is not the API's own text. */
  readonly expectsFile?: boolean;
  /** A refusal may come inside a 200, so that reply is cleared of secrets as an error's is. */
  readonly mayRefuseIn200?: boolean;
  readonly labels?: Labels;
  /** How long its reply may take to begin, where the usual wait is too short. */
  readonly waitMs?: number;
}

export interface Reply<T> {
  readonly body: T;
  readonly serverTime: number | undefined;
}

export interface HttpClient {
  /** For a request that changes nothing, whatever its method. It is retried briefly. */
  read<T>(request: HttpRequest, shape: ZodType<T>): Promise<Reply<T>>;
  readText(request: HttpRequest): Promise<string>;
  /** Never repeated once the server may have acted on it. */
  write<T>(request: HttpRequest, shape: ZodType<T>): Promise<T>;
  writeText(request: HttpRequest): Promise<string>;
  /** A write whose answer is in the reply's headers. */
  transfer(request: HttpRequest): Promise<Headers>;
  download(request: HttpRequest): Promise<Uint8Array>;
  /** Whether any request so far has had a whole reply. */
  hasAnswered(): boolean;
}

const PASSING_STATUSES: readonly (number | undefined)[] = [429, 502, 503, 504];
const READ_ATTEMPTS = 3;
const FIRST_BACKOFF = SECOND / 2;
/** A longer wait is left to the sync's own schedule, which shows it to the user. */
const LONGEST_RETRY_WAIT = 5 * SECOND;

export function createHttpClient(
  context: Pick<ConnectorContext, 'fetch' | 'clock' | 'signal'> &
    Partial<Pick<ConnectorContext, 'secrets' | 'memory'>>,
  options: HttpOptions,
): HttpClient {
  const { platform, concurrency, requestsPerSecond, isNotFound, expireToken } = options;
  const baseUrl = checkApiUrl(options.baseUrl);
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const queue = new PQueue({
    concurrency,
    ...(requestsPerSecond && { intervalCap: requestsPerSecond, interval: SECOND, strict: true }),
  });
  let lastBlockage: RemoteError | undefined;
  let hasAnswered = false;

  async function attempt(request: HttpRequest, headers: HeaderValues): Promise<RawReply> {
    const url = urlOf(baseUrl, request);
    const headersTimeoutMs = request.waitMs ?? limits.headersTimeoutMs;
    const init = initOf(request, headers);
    const reply = await exchange(context, url, init, { ...limits, headersTimeoutMs }, request);
    hasAnswered = true;
    const quotable =
      reply.status < 400 && !request.mayRefuseIn200
        ? reply
        : { ...reply, text: withoutSecrets(reply.text, context.secrets ?? {}, headers) };
    const error = statusError(quotable, {
      platform,
      isNotFound,
      errorsInXml: options.errorsInXml === true,
      labels: request.labels,
      retryAfterMs: retryAfterOf(reply.headers, context.clock),
    });
    if (error) throw error;
    if (context.memory) notePlatformTime(context.memory, reply.headers);
    return quotable;
  }

  /** Requests queued behind a timeout or a long rate limit share its fate, and are not sent. */
  function enqueue(request: HttpRequest, headers: HeaderValues): Promise<RawReply> {
    const blockageWhenQueued = lastBlockage;
    return queue.add(async () => {
      if (lastBlockage && lastBlockage !== blockageWhenQueued) {
        throw withCertainty(lastBlockage, true);
      }
      try {
        return await attempt(request, headers);
      } catch (error) {
        if (isBlockage(error)) lastBlockage = error;
        throw error;
      }
    });
  }

  async function credentials(): Promise<HeaderValues> {
    try {
      return await options.headers();
    } catch (error) {
      return beforeSending(error);
    }
  }

  async function send(request: HttpRequest): Promise<RawReply> {
    const headers = await credentials();
    try {
      return await enqueue(request, headers);
    } catch (error) {
      if (!expireToken || !hasCode(error, 'unauthorized')) throw error;
      expireToken(headers);
      if (request.once) throw error;
      return enqueue(request, await credentials());
    }
  }

  async function sendPatiently(request: HttpRequest): Promise<RawReply> {
    for (let attempts = 1; ; attempts++) {
      try {
        return await send(request);
      } catch (error) {
        if (!(error instanceof RemoteError) || !PASSING_STATUSES.includes(error.status))
          throw error;
        // The jitter keeps a team's laptops from all coming back in the same instant.
        const wait = error.retryAfterMs ?? FIRST_BACKOFF * attempts * (1 + Math.random());
        if (attempts === READ_ATTEMPTS || wait > LONGEST_RETRY_WAIT) throw error;
        await context.clock.sleep(Math.round(wait), context.signal);
      }
    }
  }

  const judge = createJudge({
    platform,
    host: new URL(baseUrl).host,
    witnesses: options.witnesses ?? { account: [] },
    ask: sendPatiently,
  });
  const read = (request: HttpRequest): Promise<RawReply> =>
    sendPatiently(request).catch((error: unknown) => judge(request, error));
  const write = (request: HttpRequest): Promise<RawReply> =>
    send(request).catch((error: unknown) => judge(request, error));

  return {
    read: async (request, shape) => {
      const reply = await read(request);
      return { body: parseJson(reply, shape), serverTime: serverTimeOf(reply.headers) };
    },
    readText: async (request) => (await read(request)).text,
    transfer: async (request) => (await write({ ...request, expectsFile: true })).headers,
    download: async (request) =>
      (await read({ ...request, headers: { Accept: '*/*' }, expectsFile: true })).bytes,
    writeText: async (request) => (await write(request)).text,
    write: async (request, shape) => parseJson(await write(request), shape),
    hasAnswered: () => hasAnswered,
  };
}

/** For a client whose base address is this one's origin. */
export function requestTo({ pathname, searchParams }: URL): HttpRequest {
  return { path: pathname, query: Object.fromEntries(searchParams) };
}

function isBlockage(error: unknown): error is RemoteError {
  if (hasCode(error, 'rate-limited')) return (error.retryAfterMs ?? 0) > LONGEST_RETRY_WAIT;
  return hasCode(error, 'timeout');
}

function urlOf(baseUrl: string, { path, query = {} }: HttpRequest): URL {
  const url = new URL(baseUrl);
  url.pathname = url.pathname.replace(/\/$/, '') + path;
  for (const [name, value] of Object.entries(query)) url.searchParams.set(name, String(value));
  return url;
}

function initOf(request: HttpRequest, credentials: HeaderValues): RequestInit {
  const { method = 'GET', body, content } = request;
  const headers = { Accept: 'application/json', ...request.headers, ...credentials };
  if (content) return { method, headers, body: content };
  if (body === undefined) return { method, headers };
  return {
    method,
    headers: { 'Content-Type': 'application/json', ...headers },
    body: JSON.stringify(body),
  };
}
