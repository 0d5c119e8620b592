import { findByName } from '../domain/names.ts';
import { load, type ConnectionView, type EngineApi } from '../engine/index.ts';
import { asUsage } from './usage.ts';

export async function connectionNamed(api: EngineApi, name: string): Promise<ConnectionView> {
  const all = await api.listConnections();
  return findByName(all, name, { kind: 'connection', namesOf: (each) => [each.name] });
}

/** The connectors load on demand, like the engine, so that other commands start no slower. */
export async function checkTarget(given: { platform?: string; url?: string }): Promise<void> {
  const { checkApiUrl, platformById } = await load.connectionChecks();
  const { platform, url } = given;
  if (platform !== undefined) await asUsage(() => platformById(platform));
  if (url !== undefined) await asUsage(() => checkApiUrl(url));
}
