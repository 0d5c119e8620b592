// Usage: npm run soak -- [--runs N] [--seed FIRST] [--platform NAME]
import { Command, InvalidArgumentError, Option } from 'commander';
import { ADAPTERS } from '../src/testing/simulation/platforms.ts';
import { simulate } from '../src/testing/simulation/simulate.ts';

function count(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1.');
  return Number(text);
}

const { runs, seed, platform } = new Command('npm run soak --')
  .option('--runs <count>', 'how many seeds to run on each platform', count, 2000)
  .option('--seed <first>', 'the first seed', count, 1)
  .addOption(new Option('--platform <name>', 'run only this one').choices(Object.keys(ADAPTERS)))
  .parse()
  .opts<{ runs: number; seed: number; platform?: string }>();

for (const [name, adapter] of Object.entries(ADAPTERS)) {
  if (platform !== undefined && platform !== name) continue;
  const started = performance.now();
  const tally = await simulate(adapter, seed, runs);
  const seconds = ((performance.now() - started) / 1000).toFixed(0);
  console.log(`${name}: seeds ${seed} to ${seed + runs - 1} passed in ${seconds} s`);
  for (const what of [...tally.keys()].sort()) {
    console.log(`${String(tally.get(what)).padStart(8)}  ${what}`);
  }
}
