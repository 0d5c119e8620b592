import type { Adapter } from './adapter.ts';
import { kizen } from './kizen.ts';

export const ADAPTERS: Readonly<Record<string, Adapter>> = {
  kizen,
};
