import type { PlatformInfo } from '../domain/connections.ts';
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

/** What screens need to know of each. It is plain data, so it can cross to the window. */
export function platformInfos(): PlatformInfo[] {
  return platforms.map(
    ({ connect, webhook, declareFields, basePack, otherPacks, routeWords, ...info }) => info,
  );
}
