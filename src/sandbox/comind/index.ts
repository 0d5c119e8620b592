import type { Dialect } from '../kit/faults.ts';
import type { SandboxOptions } from '../kit/sandbox.ts';
import { withFaults, type Faults } from '../kit/with-faults.ts';
import { serveComind, type ComindServer } from './serve.ts';

export type ComindSandbox = ComindServer & Faults;

const DIALECT: Dialect = {
  isWrite: ({ path }) => path === '/tickets/multi' || path.startsWith('/upload-tus'),
};

export async function startComindSandbox(options: SandboxOptions = {}): Promise<ComindSandbox> {
  return withFaults(await serveComind(options), DIALECT, options);
}
