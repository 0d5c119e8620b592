// Runs on the test desktop, where the keychain and the screen are.
import { randomUUID } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { stripTypeScriptTypes } from 'node:module';
import { join } from 'node:path';
import { runQuietly } from '../scripts/support/commands.ts';
import { outDir } from '../scripts/support/paths.ts';
import { isRoot } from '../scripts/support/system-packages.ts';
import { realProfileDir } from '../src/engine/profile/locations.ts';
import { writeManifest } from '../src/engine/profile/manifest.ts';
import { keychainVault } from '../src/engine/profile/vault/keychain-vault.ts';
import { osKeychain } from '../src/engine/profile/vault/keychain.ts';
import type { Idle, Probed, ProbeJob } from './app-launch-probe-child.ts';
import { DATABASE_KEY } from './harness/key.ts';

export interface Launched {
  readonly ms: number;
  readonly idle: Idle | null;
}

export type Launches = Readonly<Record<'satchel' | 'empty', Launched[]>>;

const ROUNDS = 5;
const IDLE_MS = 20_000;
const PATIENCE_MS = 90_000;

const [dataDir = '', launchesFile = ''] = process.argv.slice(2);
const entry = join(outDir(), 'main/index.js');

function asJavaScript(name: string): string {
  return stripTypeScriptTypes(readFileSync(join(import.meta.dirname, name), 'utf8'));
}

const SIDES = {
  satchel: { code: readFileSync(entry, 'utf8'), selector: '.agenda-row' },
  empty: { code: asJavaScript('app-launch-empty-child.ts'), selector: 'p' },
};

async function launch(side: keyof Launches, idleMs = 0): Promise<Launched> {
  const { code, selector } = SIDES[side];
  // The fallback runtime opens only this build's entry, so the two sides take turns in it.
  writeFileSync(entry, `import './probe.js';\n${code}`);
  const job: ProbeJob = { selector, idleMs, resultFile: join(dataDir, 'probed.json') };
  rmSync(job.resultFile, { force: true });
  const env = {
    ...process.env,
    ELECTRON_RUN_AS_NODE: undefined,
    SATCHEL_DATA_DIR: dataDir,
    SATCHEL_SYSTEM_SETTINGS: join(dataDir, 'system-settings.json'),
    SATCHEL_PROBE: JSON.stringify(job),
  };
  const args = [outDir(), ...(isRoot() ? ['--no-sandbox'] : [])];
  const startedAt = Date.now();
  await runQuietly([process.env.SATCHEL_ELECTRON ?? '', ...args], { env, timeout: PATIENCE_MS });
  const { usableAt, idle } = JSON.parse(readFileSync(job.resultFile, 'utf8')) as Probed;
  return { ms: usableAt - startedAt, idle };
}

writeFileSync(join(outDir(), 'main/probe.js'), asJavaScript('app-launch-probe-child.ts'));
const id = randomUUID();
const vault = keychainVault(osKeychain(), id);
await vault.set('database-key', DATABASE_KEY);
try {
  await writeManifest(realProfileDir(dataDir), { id, protection: 'keychain' });
  // Not counted: Chromium keeps a script's compiled code only once it has seen it run twice.
  for (const side of ['empty', 'satchel', 'satchel'] as const) await launch(side);
  const launches: Launches = { satchel: [], empty: [] };
  for (let round = 1; round <= ROUNDS; round++) {
    const isLast = round === ROUNDS;
    launches.empty.push(await launch('empty', isLast ? 1000 : 0));
    launches.satchel.push(await launch('satchel', isLast ? IDLE_MS : 0));
  }
  writeFileSync(launchesFile, JSON.stringify(launches));
} finally {
  await vault.delete('database-key');
}
