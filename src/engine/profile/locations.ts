import { join } from 'node:path';

export function realProfileDir(dataDir: string): string {
  return join(dataDir, 'profile');
}

export function demoProfileDir(dataDir: string): string {
  return join(dataDir, 'demo');
}
