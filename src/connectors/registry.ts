import { invalidInput } from '../domain/errors.ts';
import { comind } from './comind/platform.ts';
import type { Platform } from './connector.ts';
import { kizen } from './kizen/platform.ts';
import { qaction } from './qaction/platform.ts';
import { teambridge } from './teambridge/platform.ts';

export const platforms: readonly Platform[] = [kizen, teambridge, comind, qaction];

export function platformById(id: string): Platform {
  const platform = platforms.find((known) => known.id === id);
  if (platform) return platform;
  const choices = platforms.map((known) => known.id).join(', ');
  throw invalidInput(`Satchel does not know the platform "${id}". Choose one of: ${choices}.`);
}
