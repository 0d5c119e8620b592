import type { ZodType } from 'zod';
import { RemoteError } from '../../domain/errors.ts';
import { outlineOf } from '../outline.ts';
import type { RawReply } from './exchange.ts';
import { MAX_JSON_DEPTH } from './limits.ts';

/** JSON that fits none of the known forms. */
export class UnknownReply extends RemoteError {
  /** Its shape, with none of its content. */
  readonly outline: string;

  constructor({ host, status }: RawReply, body: unknown, cause: unknown) {
    const advice = 'Check the API address, or try again later.';
    const message = `${host} sent a reply that Satchel does not understand. ${advice}`;
    super('bad-reply', message, { status, cause });
    this.outline = outlineOf(body);
  }
}

/** Judged by the text, since login pages and APIs alike mislabel their content type. */
export function isWebPage(text: string): boolean {
  return /^\s*</.test(text);
}

/** An empty body is parsed as undefined, so the shape decides whether that is allowed. */
export function parseJson<T>(reply: RawReply, shape: ZodType<T>): T {
  const { host, status, text } = reply;
  let body: unknown;
  try {
    body = text === '' ? undefined : JSON.parse(text);
  } catch {
    // The parser's own error quotes the reply, so it is not kept as a cause.
    const message = `The reply from ${host} was cut off or unreadable. Try again later.`;
    throw new RemoteError('bad-reply', message, { status });
  }
  if (nestsDeeperThan(body, MAX_JSON_DEPTH)) {
    throw new RemoteError(
      'too-large',
      `${host} sent data nested more than ${MAX_JSON_DEPTH} levels deep, which is Satchel's ` +
        'limit. Check the API address, or leave this collection out of the sync.',
      { status },
    );
  }
  const parsed = shape.safeParse(body);
  if (parsed.success) return parsed.data;
  throw new UnknownReply(reply, body, parsed.error);
}

/** Undefined where the text is not JSON that is safe to walk. */
export function tryJson(text: string): unknown {
  try {
    const body: unknown = JSON.parse(text);
    return nestsDeeperThan(body, MAX_JSON_DEPTH) ? undefined : body;
  } catch {
    return undefined;
  }
}

function nestsDeeperThan(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (depth === 0) return true;
  if (Array.isArray(value)) return value.some((item) => nestsDeeperThan(item, depth - 1));
  for (const key in value) {
    if (nestsDeeperThan((value as Record<string, unknown>)[key], depth - 1)) return true;
  }
  return false;
}
