// Writes this version's profile into fixtures/profiles/, for later versions to prove they open it.
import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import project from '../package.json' with { type: 'json' };
import type { Clock } from '../src/domain/clock.ts';
import { openEngine } from '../src/engine/profile/engine.ts';
import { openOrCreateProfile } from '../src/engine/profile/profile.ts';
import { osKeychain } from '../src/engine/profile/vault/keychain.ts';
import { liveADay } from './fixture/story.ts';
import { say } from './support/commands.ts';
import { projectRoot } from './support/paths.ts';

/** The locks, the log and the backup are made again in use. */
const LEFT_OUT = /lock|log|backup/;

function skippingClock(): Clock {
  let time = Date.parse('2027-01-13T15:00:00Z');
  return {
    now: () => time,
    zone: () => 'America/Chicago',
    sleep: (ms) => Promise.resolve(void (time += ms)),
  };
}

const scratch = mkdtempSync(join(tmpdir(), 'satchel-fixture-'));
try {
  const dir = join(scratch, 'profile');
  const host = { fetch, clock: skippingClock(), keychain: osKeychain() };
  const keys = { keychain: host.keychain, passphrase: 'a fixture holds no secrets' };
  const engine = openEngine({ ...(await openOrCreateProfile(dir, keys)), host });
  await liveADay(engine.api, host.clock, scratch).finally(() => engine.close());

  const kept = join(projectRoot, 'fixtures/profiles', project.version);
  rmSync(kept, { recursive: true, force: true });
  for (const name of readdirSync(dir).filter((name) => !LEFT_OUT.test(name))) {
    cpSync(join(dir, name), join(kept, name), { recursive: true });
  }
  say(`Wrote ${kept}.`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
