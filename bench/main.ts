import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { BENCHMARKS } from './benchmarks.ts';
import type { Bench, Row } from './harness/benchmark.ts';
import { datasetIn, type Dataset } from './harness/dataset.ts';
import { hardware, markdownTable } from './harness/table.ts';

interface Options {
  readonly small: number;
  readonly large: number;
  readonly latency: number;
  readonly only?: readonly string[];
  readonly keep?: string;
  readonly baseline?: string;
  readonly out: string;
}

function atLeast(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number, ${least} or more.`);
  };
}

const options = new Command('npm run bench --')
  .option('--small <records>', 'the size of the smaller profile', atLeast(100), 100_000)
  .option('--large <records>', 'the size of the larger profile', atLeast(100), 1_000_000)
  .option('--latency <ms>', 'what the sandbox adds to each request', atLeast(0), 200)
  .addOption(new Option('--only <name...>', 'run only these').choices(Object.keys(BENCHMARKS)))
  .option('--keep <dir>', 'keep the data in this folder, and reuse what is there')
  .option('--baseline <dir>', 'another checkout, whose requests are counted for comparison')
  .option('--out <file>', 'where the results go as JSON', 'out/bench.json')
  .parse()
  .opts<Options>();

const temporary = mkdtempSync(join(tmpdir(), 'satchel-bench-'));
process.once('exit', () => rmSync(temporary, { recursive: true, force: true, maxRetries: 3 }));
process.once('SIGINT', () => process.exit(130));
process.once('SIGTERM', () => process.exit(143));

const datasets = new Map<number, Promise<Dataset>>();
function dataset(size: number): Promise<Dataset> {
  const root = resolve(options.keep ?? temporary);
  const made = datasets.get(size) ?? datasetIn(root, size, options.latency);
  datasets.set(size, made);
  return made;
}

const scratch = join(temporary, 'scratch');
const bench: Bench = {
  small: () => dataset(options.small),
  large: () => dataset(options.large),
  latencyMs: options.latency,
  baseline: options.baseline && resolve(options.baseline),
  scratch: () => mkdtempSync(join(scratch, 'run-')),
};

const results: Record<string, readonly Row[]> = {};
mkdirSync(dirname(options.out), { recursive: true });
for (const [name, run] of Object.entries(BENCHMARKS)) {
  if (options.only && !options.only.includes(name)) continue;
  console.error(`Running ${name}…`);
  mkdirSync(scratch);
  try {
    results[name] = await run(bench);
  } catch (error) {
    // The others still run: their data took minutes to make.
    console.error(error);
    results[name] = [
      { work: name, satchel: '', baseline: '', result: 'Failed to run', target: '', met: false },
    ];
    process.exitCode = 1;
  }
  rmSync(scratch, { recursive: true });
  const report = { hardware: hardware(), options, results };
  writeFileSync(options.out, `${JSON.stringify(report, null, 2)}\n`);
}
console.log(`${markdownTable(Object.values(results).flat())}\n\n${hardware()}`);
