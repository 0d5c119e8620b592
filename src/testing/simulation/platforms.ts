import type { Adapter } from './adapter.ts';
import { comind } from './comind.ts';
import { kizen } from './kizen.ts';
import { qaction } from './qaction.ts';
import { teambridge } from './teambridge.ts';

export const ADAPTERS: Readonly<Record<string, Adapter>> = {
  kizen,
  teambridge,
  qaction,
  comind,
};
