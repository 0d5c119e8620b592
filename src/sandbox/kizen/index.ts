import { withFaults, type Faults } from '../kit/with-faults.ts';
import { serveKizen, type KizenOptions, type KizenServer } from './serve.ts';
import { DIALECT } from './wire/dialect.ts';

export type KizenSandbox = KizenServer & Faults;

export async function startKizenSandbox(options: KizenOptions = {}): Promise<KizenSandbox> {
  return withFaults(await serveKizen(options), DIALECT, options);
}
