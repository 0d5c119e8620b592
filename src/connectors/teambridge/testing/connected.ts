import { onTestFinished } from 'vitest';
import type { Clock } from '../../../domain/clock.ts';
import type { Collection } from '../../../domain/collections.ts';
import { startTeambridgeSandbox } from '../../../sandbox/teambridge/index.ts';
import { collectionId, type CollectionName } from '../../../sandbox/teambridge/model.ts';
import { teambridge } from '../platform.ts';

/** A connector on a sandbox of its own, with a clock that sleeping moves on at once. */
export async function connected(size = 0, options = {}) {
  const time = { now: Date.parse('2027-01-13T15:00:00Z') };
  const clock: Clock = {
    now: () => time.now,
    zone: () => 'America/Chicago',
    sleep: (ms) => Promise.resolve(void (time.now += ms)),
  };
  const sandbox = await startTeambridgeSandbox({ size, now: () => time.now, ...options });
  onTestFinished(() => sandbox.stop());
  const { url, secrets } = sandbox;
  const context = { url, secrets, fetch, clock, signal: new AbortController().signal };
  const connect = (settings = {}, memory = new Map<string, unknown>()) =>
    teambridge.connect({ ...context, memory, settings: { ...sandbox.settings, ...settings } });
  const memory = new Map<string, unknown>();
  const connector = connect({}, memory);
  const { collections } = await connect({}, memory).describe();
  const collection = (name: CollectionName) =>
    collections.find(({ id }) => id === collectionId(name)) as Collection;
  const list = (name: CollectionName) =>
    connector.list(collection(name), { since: null, token: null });
  const answer = (path: string | RegExp, body: unknown, status = 200) =>
    sandbox.intercept({ path, times: 1 }, () => Response.json(body, { status }));
  return { sandbox, connector, connect, collection, list, answer, time };
}
