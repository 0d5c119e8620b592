const LOOPBACK = ['127.0.0.1', '[::1]', 'localhost'];
const ANSWER_WITHIN_MS = 5000;
const KEPT = 1000;

export interface Call {
  readonly method: 'GET' | 'POST';
  readonly query?: Readonly<Record<string, string>>;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string;
}

export interface Webhooks {
  /** Where calls go from now on. With null they are only listed in `calls`. */
  readonly sendTo: (address: string | null) => void;
  /** The latest, oldest first. */
  readonly calls: Call[];
  /** Makes one call, such as an earlier one again. Gives its status, or 0 for no answer. */
  readonly deliver: (call: Call) => Promise<number>;
  /** Lists a call and delivers it in the background, until it gets a 200 or runs out of tries. */
  readonly fire: (call: Call, tries: number) => void;
  /** Resolves when every call fired so far has ended. */
  readonly settled: () => Promise<void>;
}

export function createWebhooks(): Webhooks {
  const calls: Call[] = [];
  let target: URL | null = null;
  let queue = Promise.resolve();

  async function deliver({ query = {}, ...init }: Call): Promise<number> {
    if (!target) return 0;
    const url = new URL(target);
    for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value);
    try {
      const signal = AbortSignal.timeout(ANSWER_WITHIN_MS);
      const reply = await fetch(url, { ...init, signal, redirect: 'manual' });
      await reply.body?.cancel();
      return reply.status;
    } catch {
      return 0;
    }
  }

  return {
    calls,
    deliver,
    sendTo(address) {
      const url = address === null ? null : new URL(address);
      if (url && !LOOPBACK.includes(url.hostname))
        throw new Error('The sandbox sends webhooks only to this computer.');
      target = url;
    },
    fire(call, tries) {
      if (calls.push(call) > KEPT) calls.shift();
      if (!target) return;
      queue = queue.then(async () => {
        for (let left = tries; left > 0; left--) if ((await deliver(call)) === 200) return;
      });
    },
    settled: () => queue,
  };
}
