import { tidied } from './ledger/facts.ts';
import { isDetail } from './texts.ts';
import type { Laptop, Sent, World } from './world.ts';

// A laptop's link to the sandbox. It has no socket, so that the story decides the order of requests.

/** The sandbox knows one secret. This stands for it on a laptop until it is revoked. */
export function issuedSecret({ server }: Pick<World, 'server'>, generation: number): string {
  return `${server.connection.secrets[server.secretName]}.${generation}.`;
}

function rewriteJson(sent: Sent, change: (key: string, value: unknown) => unknown): Sent {
  if (typeof sent.body !== 'string' || !sent.headers['content-type']?.includes('json')) return sent;
  return { ...sent, body: JSON.stringify(JSON.parse(sent.body, change)) };
}

/** Leaves out the first optional text, whether it is a key's value or an item of a list of fields. */
export function withoutOneDetail(sent: Sent): Sent {
  let dropped: unknown;
  const isDropped = (value: unknown): boolean => isDetail(value) && (dropped ??= value) === value;
  const fewer = rewriteJson(sent, (key, value) => {
    if (!Array.isArray(value)) return key !== 'value' && isDropped(value) ? undefined : value;
    return value.filter((item: { value?: unknown } | null) => !isDropped(item?.value));
  });
  return dropped === undefined ? sent : fewer;
}

/** The platform's own reply. */
export async function deliver(world: World, laptop: Laptop, asSent: Sent): Promise<Response> {
  const { server, closedListing } = world;
  if (closedListing?.test(`${asSent.method} ${asSent.path}`)) {
    world.count('requests for a forbidden listing');
    return Response.json(server.forbidden, { status: 403 });
  }
  const tidy = (_key: string, value: unknown): unknown =>
    typeof value === 'string' ? tidied(value) : value;
  const sent = world.tidies && server.isWrite(asSent) ? rewriteJson(asSent, tidy) : asSent;
  const [issued, real] = [
    issuedSecret(world, laptop.generation),
    server.connection.secrets[server.secretName] ?? '',
  ];
  const headers = new Headers(
    Object.entries(sent.headers).map(([name, value]): [string, string] => [
      name,
      value.replace(issued, real),
    ]),
  );
  let body = typeof sent.body === 'string' ? sent.body.replace(issued, real) : sent.body;
  if (body && typeof body !== 'string') {
    const encoded = new Response(body);
    body = await encoded.arrayBuffer();
    const type = headers.get('content-type') ?? encoded.headers.get('content-type');
    if (type) headers.set('content-type', type);
    headers.set('content-length', String(body.byteLength));
  }
  const reply = await server.answer(new Request(sent.url, { method: sent.method, headers, body }));
  const { identity } = server;
  if (!laptop.isBorrowed || !identity?.route.test(sent.path)) return reply;
  return new Response((await reply.text()).replaceAll(identity.own, identity.colleague), reply);
}

export function fetchFor(world: World, laptop: Laptop): typeof fetch {
  const base = new URL(world.server.connection.url).pathname.replace(/\/$/, '');
  return (input, { method = 'GET', headers, body, signal } = {}) => {
    const { href, pathname, searchParams } = new URL(String(input));
    const sent: Sent = {
      url: href,
      method,
      path: pathname.startsWith(base) ? pathname.slice(base.length) : pathname,
      query: Object.fromEntries(searchParams),
      headers: Object.fromEntries(new Headers(headers)),
      body,
    };
    const name = `${laptop.who} ${method} ${sent.path}`;
    return world.turns.take(name, async () => {
      signal?.throwIfAborted();
      const reply = await (laptop.middle ? laptop.middle(sent) : deliver(world, laptop, sent));
      world.trace.push(`${name} ${reply?.status ?? 'dropped'}`);
      if (!reply) throw new TypeError('fetch failed');
      reply.headers.set('Date', new Date(world.clock.time).toUTCString());
      return reply;
    });
  };
}
