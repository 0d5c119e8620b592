import type { IncomingMessage } from 'node:http';
import type { HttpBindings } from '@hono/node-server';
import { Hono } from 'hono';
import { platformById } from '../../../connectors/registry.ts';
import type { Webhook } from '../../../connectors/webhook.ts';
import { MINUTE } from '../../../domain/clock.ts';
import { toProblem } from '../../../domain/errors.ts';
import { SIGNING_SECRET } from '../../../domain/settings/registry.ts';
import { saveHint } from '../../../store/journal/hints.ts';
import type { EngineContext } from '../../runtime/context.ts';
import { secretName } from '../settings/layers.ts';
import { connectionWithToken, HOOKS_PATH } from './address.ts';

const MAX_BODY_BYTES = 64 * 1024;
/** For each connection, so that calls to a wrong address use up nobody's share. */
const MAX_CALLS_PER_MINUTE = 600;

export type Surroundings = Pick<
  EngineContext,
  'store' | 'vault' | 'clock' | 'scheduler' | 'supportLog' | 'announce'
>;

interface Answer {
  readonly status: 200 | 400 | 413 | 429 | 500;
  /** For the user. The caller is told only the status. */
  readonly refusal: string | null;
}

/** Null as soon as it is too large, whatever length it claimed. */
async function bodyOf(incoming: IncomingMessage): Promise<Buffer | null> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of incoming.iterator({ destroyOnReturn: false })) {
    size += (chunk as Buffer).length;
    if (size > MAX_BODY_BYTES) return null;
    chunks.push(chunk as Buffer);
  }
  return Buffer.concat(chunks);
}

async function receive(
  { store, vault, clock, scheduler }: Surroundings,
  connectionId: string,
  webhook: Webhook,
  { url, headers }: Request,
  incoming: IncomingMessage,
): Promise<Answer> {
  const body = await bodyOf(incoming);
  if (!body) return { status: 413, refusal: `It is larger than ${MAX_BODY_BYTES / 1024} KB.` };
  const secret = webhook.isSigned
    ? await vault.get(secretName(connectionId, SIGNING_SECRET.key))
    : '';
  if (secret === null) return { status: 500, refusal: 'No signing secret has been entered.' };
  const receivedAt = clock.now();
  const query = new URL(url).searchParams;
  const reading = webhook.read({ query, headers, body, receivedAt }, secret);
  if ('refusal' in reading) return { status: 400, refusal: reading.refusal };
  if (reading.hint && saveHint(store.journal, connectionId, reading.hint, receivedAt))
    scheduler.pushSoon(connectionId);
  return { status: 200, refusal: null };
}

/** Answers as soon as a hint is on disk. The read that follows is the scheduler's. */
export function createReceiver(
  context: Surroundings,
  onCall: (connectionId: string, refusal: string | null) => void,
): Hono<{ Bindings: HttpBindings }> {
  const counts = new Map<string, { readonly minute: number; readonly calls: number }>();
  const isOverRate = (connectionId: string): boolean => {
    const minute = Math.floor(context.clock.now() / MINUTE);
    const before = counts.get(connectionId);
    const calls = before?.minute === minute ? before.calls + 1 : 1;
    counts.set(connectionId, { minute, calls });
    return calls > MAX_CALLS_PER_MINUTE;
  };
  const failed = (error: unknown): Answer => {
    context.supportLog.failure('webhook-failed', error);
    return { status: 500, refusal: `It could not be stored. ${toProblem(error).message}` };
  };

  const app = new Hono<{ Bindings: HttpBindings }>({ strict: false });
  app.onError((error) => new Response(null, { status: failed(error).status }));
  app.all(`${HOOKS_PATH}/:token`, async (c) => {
    const { incoming } = c.env;
    const connection = connectionWithToken(context.store.journal, c.req.param('token'));
    const webhook = connection && platformById(connection.platform).webhook;
    if (!connection || !webhook) return c.notFound();
    if (incoming.method !== webhook.method) return c.body(null, 405, { Allow: webhook.method });
    const { status, refusal }: Answer = isOverRate(connection.id)
      ? { status: 429, refusal: `More than ${MAX_CALLS_PER_MINUTE} came in one minute.` }
      : await receive(context, connection.id, webhook, c.req.raw, incoming).catch(failed);
    onCall(connection.id, refusal);
    return c.body(null, status, {
      'Cache-Control': 'no-store',
      ...(status === 429 && { 'Retry-After': '60' }),
      ...(status === 413 && { Connection: 'close' }),
    });
  });
  return app;
}
