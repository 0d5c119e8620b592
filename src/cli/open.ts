import { invalidInput } from '../domain/errors.ts';
import { load, realProfileDir, type Engine, type Keys } from '../engine/index.ts';
import { dataDir } from './data-dir.ts';
import type { Invocation } from './invocation.ts';

/** Only `connect` may make a profile, and only the purpose `sync` reaches a demo's sandboxes. */
type Purpose = 'local' | 'connect' | 'sync';

export function profileDir(cli: Invocation): string {
  return cli.profileOption() ?? realProfileDir(dataDir(cli.env));
}

export function keysOf({ env, host }: Invocation): Keys {
  const passphrase = env.SATCHEL_PASSPHRASE === '' ? undefined : env.SATCHEL_PASSPHRASE;
  return { keychain: host.keychain, passphrase };
}

/** Said even when the command failed, since this may be why. */
async function tellOfRebuild(cli: Invocation, { api }: Engine): Promise<void> {
  if (!(await api.getRecovery()).mirrorWasRebuilt) return;
  cli.warn(
    'The copy of your records was damaged and has been set aside. A sync pulls it again. Unsent work is safe.',
  );
  await api.acknowledgeRebuild();
}

async function open(cli: Invocation, purpose: Purpose): Promise<Engine> {
  const { host } = cli;
  const dir = profileDir(cli);
  const { openOrCreateProfile, openProfile } = await load.profiles();
  const unlock = purpose === 'connect' ? openOrCreateProfile : openProfile;
  // The engine loads while the key is derived on another thread.
  const [profile, { openEngine }] = await Promise.all([unlock(dir, keysOf(cli)), load.engine()]);
  if (profile.demo && purpose === 'connect') {
    throw invalidInput(`${dir} is a demo, which holds made-up data only. Use another folder.`);
  }
  if (profile.demo && purpose === 'sync') {
    return (await load.demo()).openDemoEngine(profile, host);
  }
  return openEngine({ ...profile, host });
}

export async function withEngine(
  cli: Invocation,
  use: (engine: Engine) => Promise<void>,
  purpose: Purpose = 'local',
): Promise<void> {
  const engine = await open(cli, purpose);
  try {
    const problem = await engine.api.getSystemProblem();
    if (problem) cli.warn(`${problem} The system settings from before stay in force.`);
    await use(engine);
  } finally {
    await tellOfRebuild(cli, engine).catch(() => undefined);
    await engine.close();
  }
}
