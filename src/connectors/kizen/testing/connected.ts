import { onTestFinished } from 'vitest';
import type { Collection } from '../../../domain/collections.ts';
import type { Changes } from '../../../domain/values.ts';
import { startKizenSandbox } from '../../../sandbox/kizen/index.ts';
import type { Page } from '../../connector.ts';
import { testContext } from '../../testing/loopback.ts';
import { kizen } from '../platform.ts';

export function must<T>(value: T | null | undefined): T {
  if (value === null || value === undefined) throw new Error('Expected a value');
  return value;
}

export const fieldNamed = (collection: Collection, name: string) =>
  must(collection.fields.find((field) => field.name === name));

export const byFieldId = <T extends Changes>(collection: Collection, byName: T) =>
  Object.fromEntries(
    Object.entries(byName).map(([name, value]) => [fieldNamed(collection, name).id, value]),
  ) as Record<string, T[string]>;

/** A sandbox, and a connector that knows its collections only as they would come from storage. */
export async function connected(options: Parameters<typeof startKizenSandbox>[0] = {}) {
  const sandbox = await startKizenSandbox({ size: 40, ...options });
  onTestFinished(() => sandbox.stop());
  const connect = (overrides = {}) =>
    kizen.connect({ ...testContext(), url: sandbox.url, secrets: sandbox.secrets, ...overrides });
  const schema = await connect().describe();
  const stored = JSON.parse(JSON.stringify(schema.collections)) as Collection[];
  const connector = connect();

  async function walk(collection: Collection, since: number | null = null) {
    const pages: Page[] = [];
    let token: string | null = null;
    do {
      const page: Page = await connect().list(collection, { since, token });
      pages.push(page);
      token = page.next;
    } while (token);
    return { pages, rows: pages.flatMap(({ rows }) => rows) };
  }

  return {
    sandbox,
    schema,
    connect,
    connector,
    walk,
    named: (name: string) => must(stored.find((collection) => collection.name === name)),
    read: async (collection: Collection, id: string) => must(await connector.read(collection, id)),
  };
}
