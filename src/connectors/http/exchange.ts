import { RemoteError } from '../../domain/errors.ts';
import type { ConnectorContext } from '../connector.ts';
import { uploadAllowanceMs, type HttpLimits } from './limits.ts';
import { networkError, timeoutMessage } from './network-errors.ts';
import { excessIn, MAX_LIST_ITEMS, replyLimit } from './reply-size.ts';

/** Only the start of an error is read. Its status says what matters. */
const MAX_ERROR_BYTES = 256 * 1024;

export interface RawReply {
  readonly host: string;
  readonly status: number;
  readonly headers: Headers;
  /** Empty when the reply is a file. */
  readonly text: string;
  readonly bytes: Uint8Array;
}

interface Expected {
  readonly expectsFile?: boolean;
  readonly rows?: number;
}

/** One request and its whole reply, whatever the status. */
export async function exchange(
  { fetch, signal }: Pick<ConnectorContext, 'fetch' | 'signal'>,
  url: URL,
  init: RequestInit,
  limits: HttpLimits,
  { expectsFile = false, rows = 1 }: Expected = {},
): Promise<RawReply> {
  const { host } = url;
  if (signal.aborted) throw stopped(host, true);

  const controller = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let interrupt: (error: RemoteError) => void;
  // Raced against the work, because not every `fetch` ends a body read when it is aborted.
  const interruption = new Promise<never>((_resolve, reject) => {
    interrupt = reject;
  });
  const stop = (): void => {
    interrupt(stopped(host, false));
  };
  const allow = (ms: number): void => {
    clearTimeout(timer);
    if (controller.signal.aborted) return;
    timer = setTimeout(() => {
      interrupt(new RemoteError('timeout', timeoutMessage(host)));
    }, ms);
  };

  const work = async (): Promise<RawReply> => {
    allow(limits.headersTimeoutMs + uploadAllowanceMs(init.body));
    const response = await fetch(url.href, {
      ...init,
      redirect: 'manual',
      // Chromium would otherwise keep replies and cookies on disk, unencrypted.
      cache: 'no-store',
      credentials: 'omit',
      signal: controller.signal,
    });
    const isData = !(expectsFile && isFile(response));
    const limit = replyLimit(rows);
    const maxBytes = Math.min(limits.maxReplyBytes, isData ? limit.bytes : Infinity);
    const bytes = await readBytes(response, host, maxBytes, () => {
      allow(limits.stallTimeoutMs);
    });
    if (isData && response.ok) refuseExcess(host, bytes, limit.values);
    const text = isData ? new TextDecoder().decode(bytes) : '';
    return { host, status: response.status, headers: response.headers, text, bytes };
  };

  signal.addEventListener('abort', stop);
  try {
    return await Promise.race([work(), interruption]);
  } catch (error) {
    controller.abort();
    throw error instanceof RemoteError ? error : networkError(error, host);
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', stop);
  }
}

/** A file may hold markup too, but a sign-in page does not come as a download. */
function isFile({ ok, headers }: Response): boolean {
  const isPage = headers.get('content-type')?.startsWith('text/html') === true;
  return ok && (!isPage || headers.has('content-disposition'));
}

async function readBytes(
  response: Response,
  host: string,
  maxBytes: number,
  onProgress: () => void,
): Promise<Uint8Array> {
  const tooLarge = (): RemoteError => overLimit(host, `${Math.ceil(maxBytes / 1024 / 1024)} MB`);
  if (response.ok && Number(response.headers.get('content-length')) > maxBytes) throw tooLarge();
  if (!response.body) return new Uint8Array();
  const reader = response.body.getReader();
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for (;;) {
    onProgress();
    const { done, value } = await reader.read().catch((cause: unknown) => {
      const message = `The reply from ${host} was cut off. Check your connection and try again.`;
      throw new RemoteError('bad-reply', message, { cause });
    });
    if (done) return Buffer.concat(chunks);
    bytes += value.byteLength;
    chunks.push(value);
    if (!response.ok && bytes > MAX_ERROR_BYTES) {
      reader.cancel().catch(() => undefined);
      return Buffer.concat(chunks, MAX_ERROR_BYTES);
    }
    if (response.ok && bytes > maxBytes) throw tooLarge();
  }
}

function refuseExcess(host: string, bytes: Uint8Array, maxValues: number): void {
  const excess = excessIn(bytes, maxValues);
  if (excess === 'items') throw overLimit(host, `${MAX_LIST_ITEMS.toLocaleString('en')} rows`);
  if (excess === 'values') throw overLimit(host, `${maxValues.toLocaleString('en')} values`);
}

function overLimit(host: string, limit: string): RemoteError {
  return new RemoteError(
    'too-large',
    `${host} sent a reply of more than ${limit}, which is Satchel's limit for that request. ` +
      'Check the API address, or leave this collection out of the sync.',
  );
}

function stopped(host: string, surelyNotApplied: boolean): RemoteError {
  const message = `The request to ${host} was stopped before it finished. Sync again to carry on.`;
  return new RemoteError('unreachable', message, { surelyNotApplied });
}
