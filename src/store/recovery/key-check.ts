import { createHmac } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

// To SQLite a wrong key looks like damage, and a lost journal like a new profile. The key's
// fingerprint, written once the journal exists, tells them apart.

function fingerprintOf(key: string): string {
  return createHmac('sha256', key).update('satchel key check').digest('hex');
}

function storedFingerprint(dir: string): string | undefined {
  const file = join(dir, 'key-check');
  return existsSync(file) ? /^[0-9a-f]{64}$/.exec(readFileSync(file, 'utf8'))?.[0] : undefined;
}

export function noteKey(dir: string, key: string): void {
  if (storedFingerprint(dir) === fingerprintOf(key)) return;
  try {
    writeFileSync(join(dir, 'key-check'), fingerprintOf(key), { mode: 0o600 });
  } catch {
    // A full disk must not stop the profile opening. The next opening tries again.
  }
}

export function isForeignKey(dir: string, key: string): boolean {
  return (storedFingerprint(dir) ?? fingerprintOf(key)) !== fingerprintOf(key);
}
