import type { LoggedRequest } from '../kit/intercept.ts';
import { withFaults, type Faults } from '../kit/with-faults.ts';
import { LISTING } from './dialect.ts';
import { serveTeambridge, type TeambridgeOptions, type TeambridgeServer } from './serve.ts';
import { TOKEN_PATH } from './routes.ts';

export type TeambridgeSandbox = TeambridgeServer & Faults;

export function isWrite({ method, path }: LoggedRequest): boolean {
  return method !== 'GET' && path !== TOKEN_PATH;
}

export async function startTeambridgeSandbox(
  options: TeambridgeOptions = {},
): Promise<TeambridgeSandbox> {
  return withFaults(await serveTeambridge(options), { isWrite, listing: LISTING }, options);
}
