import { mkdirSync } from 'node:fs';
import { systemClock } from '../../src/domain/clock.ts';
import { openEngine, type Engine } from '../../src/engine/profile/engine.ts';
import type { Host, Vault } from '../../src/engine/runtime/host.ts';
import { DATABASE_KEY } from './key.ts';

/** Collections are `crm/client_client` (half the records), `crm/companies` and `crm/deals`. */
export const CONNECTION = 'crm';

/** Stands in for the keychain, so credentials last only as long as the engine. */
export function memoryVault(): Vault {
  const items = new Map<string, string>();
  return {
    get: (name) => Promise.resolve(items.get(name) ?? null),
    set: (name, secret) => Promise.resolve(void items.set(name, secret)),
    delete: (name) => Promise.resolve(void items.delete(name)),
  };
}

/** Runs the product's engine on a profile folder, which is made if need be. */
export async function withEngine<T>(
  dir: string,
  use: (engine: Engine) => Promise<T>,
  lent: Partial<Host> = {},
): Promise<T> {
  mkdirSync(dir, { recursive: true });
  const vault = memoryVault();
  const host = { fetch, clock: systemClock, keychain: vault, ...lent };
  const engine = openEngine({ dir, databaseKey: DATABASE_KEY, vault, host });
  try {
    return await use(engine);
  } finally {
    await engine.close();
  }
}
