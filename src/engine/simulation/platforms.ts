import type { Adapter } from './adapter.ts';
import { comind } from './comind.ts';
import { kizen } from './kizen.ts';
import { qaction } from './qaction.ts';

export const ADAPTERS: Readonly<Record<string, Adapter>> = {
  kizen,
  qaction,
  comind,
};
