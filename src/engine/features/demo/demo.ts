import { join } from 'node:path';
import type { EngineApi } from '../../api.ts';
import { openEngine, type Engine } from '../../profile/engine.ts';
import type { Host } from '../../runtime/host.ts';
import { shippedPack } from '../packs/read.ts';
import { baseAlias } from '../packs/shipped.ts';
import type { Profile } from '../../profile/profile.ts';
import { makePrivateFolder } from '../../profile/vault/private-files.ts';
import { DEMO_PLATFORMS, type DemoPlatform, type DemoServer } from '../../../sandbox/demo.ts';

export interface DemoEngine extends Engine {
  /** Stops or restarts the sandboxes, as if the signal went or came back. */
  setReachable(reachable: boolean): Promise<void>;
}

async function connect(
  api: EngineApi,
  { platform, name, pack = baseAlias(platform) }: DemoPlatform,
  { url, secrets, settings = {} }: DemoServer,
): Promise<void> {
  const known = (await api.listConnections()).find((other) => other.platform === platform);
  if (!known) await api.connectWithPack({ pack: shippedPack(pack), name, url, secrets, settings });
  else if (known.url !== url) {
    // The port moved. What the user set stays, but for addresses on the old port.
    const moved = Object.entries(settings).filter(([, value]) => value.startsWith('http://'));
    await api.updateConnection({
      connectionId: known.id,
      url,
      settings: { ...known.settings, ...Object.fromEntries(moved) },
    });
  }
}

/** Opens a demo profile with its sandboxes running and connected. It does not wait for a pull. */
export async function openDemoEngine(profile: Profile, host: Host): Promise<DemoEngine> {
  const engine = openEngine({ ...profile, host });
  const servers: DemoServer[] = [];
  const setReachable = async (reachable: boolean): Promise<void> => {
    await Promise.all(servers.map((server) => (reachable ? server.start() : server.stop())));
  };
  const close = (): Promise<void> => engine.close().finally(() => setReachable(false));
  try {
    const stateDir = join(profile.dir, 'sandbox');
    await makePrivateFolder(stateDir);
    for (const platform of DEMO_PLATFORMS) {
      const server = await platform.serve({ stateDir, now: () => host.clock.now() });
      servers.push(server);
      await connect(engine.api, platform, server);
    }
  } catch (error) {
    await close();
    throw error;
  }
  return { ...engine, setReachable, close };
}
