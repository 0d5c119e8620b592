import type { SandboxOptions } from '../kit/sandbox.ts';
import { withFaults, type Faults } from '../kit/with-faults.ts';
import { DIALECT } from './dialect.ts';
import { serveComind, type ComindServer } from './serve.ts';

export type ComindSandbox = ComindServer & Faults;

export async function startComindSandbox(options: SandboxOptions = {}): Promise<ComindSandbox> {
  return withFaults(await serveComind(options), DIALECT, options);
}
