import { invalidInput } from '../domain/errors.ts';
import type { Platform } from './connector.ts';
import { kizen } from './kizen/platform.ts';

export const platforms: readonly Platform[] = [kizen];

export function platformById(id: string): Platform {
  const platform = platforms.find((known) => known.id === id);
  if (platform) return platform;
  const choices = platforms.map((known) => known.id).join(', ');
  throw invalidInput(`Satchel does not know the platform "${id}". Choose one of: ${choices}.`);
}
