import type { Benchmark } from './harness/benchmark.ts';
import { firstPull, idleSync, pullAtScale } from './pull.ts';
import { timeline } from './timeline.ts';

/** By the name that `--only` takes, in the table's order. */
export const BENCHMARKS: Readonly<Record<string, Benchmark>> = {
  timeline,
  'first-pull': firstPull,
  'pull-at-scale': pullAtScale,
  'idle-sync': idleSync,
};
