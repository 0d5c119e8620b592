// Usage: npm run soak -- [--runs N] [--seed FIRST] [--platform NAME] [--jobs N] [--shorten N]
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Command, InvalidArgumentError, Option } from 'commander';
import { ADAPTERS } from '../src/testing/simulation/platforms.ts';
import type { Job, Result } from '../src/testing/simulation/soak-worker.ts';
import { scratchInMemory } from './support/scratch.ts';

const WORKER = new URL('../src/testing/simulation/soak-worker.ts', import.meta.url);

const from = (least: number) => (text: string) => {
  if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from ${least}.`);
};

const options = new Command('npm run soak --')
  .option('--runs <count>', 'how many seeds to run on each platform', from(1), 2000)
  .option('--seed <first>', 'the first seed', from(1), 1)
  .addOption(new Option('--platform <name>', 'run only this one').choices(Object.keys(ADAPTERS)))
  .option('--jobs <count>', 'how many stories to run at once', from(1), availableParallelism())
  .option('--shorten <count>', 'how many of the failing stories to shorten', from(0), 1)
  .option('--trace', 'show the requests of each shortened story')
  .parse()
  .opts<
    Record<'runs' | 'seed' | 'jobs' | 'shorten', number> & { platform?: string; trace?: true }
  >();

const workers = Array.from({ length: Math.min(options.jobs, options.runs) }, () =>
  fork(WORKER, {
    env: { ...process.env, ...scratchInMemory() },
    // Nearly all that a story allocates is soon garbage.
    execArgv: [...process.execArgv, '--min-semi-space-size=64', '--max-semi-space-size=64'],
  }).on('exit', (code) => {
    if (code !== 0) throw new Error('A worker of the soak stopped. Its error is above.');
  }),
);

async function runAll(jobs: readonly Job[], onResult: (result: Result) => void): Promise<void> {
  const left = jobs.values();
  await Promise.all(
    workers.map(async (worker) => {
      for (const job of left) {
        worker.send(job);
        onResult(((await once(worker, 'message')) as [Result])[0]);
      }
    }),
  );
}

async function soak(platform: string): Promise<Job[]> {
  const { runs, seed: first } = options;
  const failed: Job[] = [];
  const totals = new Map<string, number>();
  let cpuMs = 0;
  const jobs = Array.from({ length: runs }, (_, index) => ({ platform, seed: first + index }));
  await runAll(jobs, ({ seed, failure, tally, ...used }) => {
    cpuMs += used.cpuMs;
    for (const [what, count] of tally) totals.set(what, (totals.get(what) ?? 0) + count);
    if (failure === null) return;
    failed.push({ platform, seed });
    console.log(`${platform}: seed ${seed} failed. ${failure.split('\n')[0] ?? ''}`);
  });
  const outcome = `${runs - failed.length} passed, ${failed.length} failed`;
  const cost = `${(cpuMs / runs).toFixed(0)} ms of CPU a story`;
  console.log(`${platform}: seeds ${first} to ${first + runs - 1}, ${outcome}, ${cost}`);
  for (const what of [...totals.keys()].sort()) {
    console.log(`${String(totals.get(what)).padStart(8)}  ${what}`);
  }
  return failed.sort((a, b) => a.seed - b.seed);
}

const failures: Job[] = [];
for (const platform of Object.keys(ADAPTERS)) {
  if ((options.platform ?? platform) === platform) failures.push(...(await soak(platform)));
}
await runAll(
  failures.slice(0, options.shorten).map((job) => ({ ...job, shorten: true })),
  ({ platform, seed, failure, story: { steps, ...rest }, trace }) => {
    const lines = [rest, ...steps].map((part) => JSON.stringify(part));
    const requests = options.trace ? trace : [];
    console.log(
      [`\n${platform}, seed ${seed}, shortened:`, failure, ...lines, ...requests].join('\n'),
    );
  },
);
for (const worker of workers) worker.disconnect();
if (failures.length > 0) {
  console.log(
    `\nFailed: ${failures.map(({ platform, seed }) => `${platform} ${seed}`).join(', ')}`,
  );
  process.exitCode = 1;
}
