type NetFetch = (input: string | Request, init: RequestInit) => Promise<Response>;

/** How `net.fetch` rejects when it meets a redirect under `redirect: 'manual'`. */
const REDIRECT_CANCELLED = 'Redirect was cancelled';

/**
 * When a reused connection drops before the reply, Chromium silently sends the request again,
 * even a POST, and the platform may act on both. So no connection is reused: each request asks for
 * its own to be closed, and these switches turn off the protocols that would ignore that.
 */
export const SINGLE_USE_CONNECTION_SWITCHES: readonly string[] = ['disable-http2', 'disable-quic'];

/**
 * `net.fetch` gathers a body before it sends it, and copies all it has so far for each new piece.
 * With a large file that takes minutes. Null for a body that is one piece already.
 */
async function inOnePiece(
  body: RequestInit['body'],
  headers: Headers,
): Promise<ArrayBuffer | null> {
  if (!(body instanceof Blob || body instanceof FormData)) return null;
  const encoded = new Response(body);
  const type = encoded.headers.get('Content-Type');
  if (type && !headers.has('Content-Type')) headers.set('Content-Type', type);
  return encoded.arrayBuffer();
}

/**
 * Electron's `net.fetch`, which follows the system's proxy and certificates, made safe for
 * credentials and writes: it keeps no cookies, caches no reply, follows no redirect and sends
 * each request at most once.
 */
export function desktopFetch(netFetch: NetFetch): typeof fetch {
  return async (input, init) => {
    const headers = new Headers(init?.headers ?? (input instanceof Request ? input.headers : {}));
    headers.set('Connection', 'close');
    const body = await inOnePiece(init?.body, headers);
    try {
      return await netFetch(input instanceof URL ? input.href : input, {
        ...init,
        ...(body && { body }),
        headers,
        credentials: 'omit',
        cache: 'no-store',
        redirect: 'manual',
      });
    } catch (error) {
      // Electron reveals neither the redirect's exact status nor its target.
      if (error instanceof Error && error.message === REDIRECT_CANCELLED) {
        return new Response(null, { status: 302 });
      }
      throw error;
    }
  };
}
