import { createFaultSwitch, type Dialect, type FaultSwitch } from './faults.ts';
import type { LoggedRequest } from './intercept.ts';
import { clockOf, type SandboxOptions } from './sandbox.ts';
import { describe, serve, type SandboxServer } from './server.ts';

export interface Faults {
  readonly fault: FaultSwitch;
  /** What reached the other origin that the `foreign-` faults point to. */
  readonly strayRequests: LoggedRequest[];
}

/** Lets a running sandbox misbehave on request. The demo does without, so no fault ships. */
export function withFaults<Sandbox extends SandboxServer>(
  sandbox: Sandbox,
  dialect: Dialect,
  options: SandboxOptions,
): Sandbox & Faults {
  const { url: ownUrl, intercept } = sandbox;
  const now = clockOf(options);
  const basePath = ownUrl.slice(new URL(ownUrl).origin.length);
  const strayRequests: LoggedRequest[] = [];
  let other: Promise<SandboxServer> | undefined;

  async function handle(request: Request): Promise<Response> {
    strayRequests.push(await describe(request, ''));
    return new Response(null, { status: 404 });
  }

  async function otherOrigin(): Promise<string> {
    other ??= serve({ handle, basePath, port: 0, latencyMs: 0, now });
    return (await other).url;
  }

  return {
    ...sandbox,
    strayRequests,
    fault: createFaultSwitch(intercept, { dialect, now, ownUrl, otherOrigin }),
    async stop() {
      await sandbox.stop();
      await (await other)?.stop();
      other = undefined;
    },
  };
}
