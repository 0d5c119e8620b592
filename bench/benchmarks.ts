import { appLaunch } from './app-launch.ts';
import type { Benchmark } from './harness/benchmark.ts';
import { launch } from './launch.ts';
import { firstPull, idleSync, pullAtScale } from './pull.ts';
import { pushAtScale } from './push.ts';
import { reports, views } from './query.ts';
import { REQUEST_BENCHMARKS } from './requests.ts';
import { searchDuringPull, searchWhileTyping } from './search.ts';
import { timeline } from './timeline.ts';

/** By the name that `--only` takes, in the table's order. */
export const BENCHMARKS: Readonly<Record<string, Benchmark>> = {
  search: searchWhileTyping,
  launch,
  'app-launch': appLaunch,
  views,
  reports,
  timeline,
  'first-pull': firstPull,
  'pull-at-scale': pullAtScale,
  'search-during-pull': searchDuringPull,
  'idle-sync': idleSync,
  push: pushAtScale,
  ...REQUEST_BENCHMARKS,
};
