import { onTestFinished } from 'vitest';
import { startQActionSandbox } from '../../../sandbox/qaction/index.ts';
import { testContext } from '../../testing/loopback.ts';
import { qaction } from '../platform.ts';

/** A sandbox, and a connector that has only the settings given. */
export async function connected(
  settings: Record<string, string>,
  options: Parameters<typeof startQActionSandbox>[0] = {},
) {
  const sandbox = await startQActionSandbox({ size: 0, ...options });
  onTestFinished(() => sandbox.stop());
  const { url, secrets } = sandbox;
  const context = { ...testContext(), url, secrets, settings, memory: new Map<string, unknown>() };
  const connect = (overrides = {}) => qaction.connect({ ...context, ...overrides });
  const connector = connect();
  const first = async () => (await connector.describe()).collections[0];
  return { sandbox, context, connect, connector, first };
}
