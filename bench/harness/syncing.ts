import type { Engine } from '../../src/engine/profile/engine.ts';
import { withStore } from './plain-file.ts';
import { CONNECTION } from './profile.ts';
import type { Served } from './sandbox.ts';

export interface SentRequest {
  readonly url: string;
  readonly method: string;
  readonly body: string | undefined;
}

/** A `fetch` that notes each request in `sent`. */
export function recordingFetch(sent: SentRequest[]): typeof fetch {
  return (input, init) => {
    const url = input instanceof Request ? input.url : String(input);
    const body = typeof init?.body === 'string' ? init.body : undefined;
    sent.push({ url, method: init?.method ?? 'GET', body });
    return fetch(input, init);
  };
}

export function isRecordPage({ url }: SentRequest): boolean {
  return /\/records\/[^/]+\/search$/.test(new URL(url).pathname);
}

/**
 * Connects a new profile, leaving out logged activities: Kizen gives those one request each, which
 * would measure the latency and nothing else.
 */
export async function connect({ api }: Engine, dir: string, sandbox: Served): Promise<void> {
  const { url, secrets } = sandbox;
  const { id } = await api.addConnection({ platform: 'kizen', name: CONNECTION, url, secrets });
  const excluded = withStore(dir, (store) => store.catalog().of(id))
    .filter(({ event }) => event?.kind === 'logged')
    .map((collection) => collection.id);
  await api.updateConnection({ connectionId: id, excluded });
}

/** Gives a profile its credentials again, and mirrors everything from now on. */
export async function reconnect({ api }: Engine, { url, secrets }: Served): Promise<void> {
  for (const { id } of await api.listConnections()) {
    await api.updateConnection({ connectionId: id, url, secrets, excluded: [] });
  }
}

/** A sync that went wrong must not pass for a fast one. */
export async function syncOrFail({ api }: Engine, requested = true): Promise<void> {
  const { connections } = await api.sync({ requested });
  const failed = connections.find(({ problem, troubles }) => problem ?? troubles.length > 0);
  if (failed) throw new Error(`The sync failed: ${JSON.stringify(failed)}`);
}
