import type { ZodType } from 'zod';
import { MINUTE, type Clock } from '../../domain/clock.ts';
import type { HttpClient, HttpRequest, Reply } from '../http/client.ts';

/** After this long, as in a first sync of a large account, the users are worth reading again. */
const KEPT_FOR = 5 * MINUTE;

interface Clients {
  /** Keeps the replies that it reads. */
  readonly keeping: HttpClient;
  /** Uses a kept reply once. A write, or a read of one kept record, outdates what was kept. */
  readonly http: HttpClient;
}

/** The users are needed as the team and as records. One connector lists them once for both. */
export function readingOnce(client: HttpClient, clock: Clock): Clients {
  const kept = new Map<string, { path: string; at: number; reply: Reply<unknown> }>();
  const keyOf = ({ path, query }: HttpRequest): string => JSON.stringify([path, query]);
  return {
    keeping: {
      ...client,
      async read<T>(request: HttpRequest, shape: ZodType<T>) {
        const reply = await client.read(request, shape);
        kept.set(keyOf(request), { path: request.path, at: clock.now(), reply });
        return reply;
      },
    },
    http: {
      ...client,
      async read<T>(request: HttpRequest, shape: ZodType<T>) {
        const known = kept.get(keyOf(request));
        kept.delete(keyOf(request));
        if ([...kept.values()].some(({ path }) => request.path.startsWith(`${path}/`)))
          kept.clear();
        const isFresh = known && Math.abs(clock.now() - known.at) < KEPT_FOR;
        return isFresh ? (known.reply as Reply<T>) : client.read(request, shape);
      },
      write: (request, shape) => {
        kept.clear();
        return client.write(request, shape);
      },
      writeText: (request) => {
        kept.clear();
        return client.writeText(request);
      },
    },
  };
}
