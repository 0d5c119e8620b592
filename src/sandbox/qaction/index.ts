import type { SandboxOptions } from '../kit/sandbox.ts';
import { withFaults, type Faults } from '../kit/with-faults.ts';
import { serveQAction, type QActionServer } from './serve.ts';
import { DIALECT } from './dialect.ts';

export type QActionSandbox = QActionServer & Faults;

export async function startQActionSandbox(options: SandboxOptions = {}): Promise<QActionSandbox> {
  return withFaults(await serveQAction(options), DIALECT, options);
}
