import { randomBytes } from 'node:crypto';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { Clock } from '../domain/clock.ts';
import { startKizenSandbox } from '../sandbox/kizen/index.ts';
import { openEngine } from './inspected-engine.ts';
import { scratchFolder } from './folders.ts';
import { memoryKeychain } from './keychains.ts';
import { skippingClock } from './clocks.ts';

/** A profile on real encrypted files. `api` always speaks to the engine that is open now. */
export function openLaptop(clock: Clock = skippingClock()) {
  const keychain = memoryKeychain();
  const dir = scratchFolder();
  const options = {
    dir,
    databaseKey: randomBytes(32).toString('hex'),
    vault: keychain,
    host: { fetch, clock, keychain, systemSettingsFile: join(dir, 'system-settings.json') },
  };
  const laptop = {
    ...options,
    engine: openEngine(options),
    get api() {
      return laptop.engine.api;
    },
    async restart(whileClosed?: () => void) {
      await laptop.engine.close();
      whileClosed?.();
      laptop.engine = openEngine(options);
    },
    at: (ref: string) => laptop.api.resolveRecordRef({ ref }),
  };
  onTestFinished(() => laptop.engine.close());
  return laptop;
}

/** The same profile on a second computer, as it is now. */
export async function copyOf(original: ReturnType<typeof openLaptop>) {
  const dir = scratchFolder();
  await original.restart(() => cpSync(original.dir, dir, { recursive: true }));
  const { databaseKey, vault, host } = original;
  const engine = openEngine({ dir, databaseKey, vault, host });
  onTestFinished(() => engine.close());
  return engine.api;
}

export async function kizenSandbox(options: Parameters<typeof startKizenSandbox>[0]) {
  const sandbox = await startKizenSandbox({ size: 0, ...options });
  onTestFinished(() => sandbox.stop());
  return sandbox;
}

/** A laptop connected, as "crm", to a Kizen sandbox of its own. Nothing is pulled yet. */
export async function kizenLaptop(
  options: Parameters<typeof startKizenSandbox>[0] = {},
  clock: Clock = skippingClock(),
) {
  const sandbox = await kizenSandbox({ now: clock.now, ...options });
  const laptop = openLaptop(clock);
  const { url, secrets } = sandbox;
  const { id } = await laptop.api.addConnection({ platform: 'kizen', name: 'crm', url, secrets });
  return { laptop, sandbox, connectionId: id };
}
