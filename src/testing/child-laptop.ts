// A real process on a profile: it saves the notes it is given, says so, then syncs if asked to.
import { writeSync } from 'node:fs';
import { flushCompileCache } from 'node:module';
import { openEngine } from '../engine/profile/engine.ts';
import { memoryKeychain } from './keychains.ts';
import { skippingClock } from './clocks.ts';

// Node would save it on exit, and most of these processes are killed.
flushCompileCache();

const { dir, databaseKey, secrets, activity, notes, sync } = JSON.parse(process.argv[2] ?? '');
const keychain = memoryKeychain();
keychain.items = new Map(secrets);
const host = { fetch, keychain, clock: skippingClock() };
const engine = openEngine({ dir, databaseKey, vault: keychain, host });
for (const note of notes) {
  const result = await engine.call('scheduleActivity', { ...activity, note });
  writeSync(1, `${result.ok ? 'saved' : result.error.code}\n`);
}
if (sync) await engine.api.sync({ full: true });
await engine.close();
process.exit(0);
