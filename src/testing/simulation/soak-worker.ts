import { ADAPTERS } from './platforms.ts';
import { openSimulation, type Simulation } from './simulate.ts';
import { storyOf, type Story } from './steps.ts';

// One process of `npm run soak`. It answers each job that it is sent.

export interface Job {
  readonly platform: string;
  readonly seed: number;
  readonly shorten?: boolean;
}

export interface Result extends Job {
  readonly story: Story;
  readonly failure: string | null;
  readonly tally: readonly (readonly [string, number])[];
  readonly trace: readonly string[];
  readonly cpuMs: number;
}

const simulations = new Map<string, Simulation>();

function simulationOf(platform: string): Simulation {
  const adapter = ADAPTERS[platform];
  if (!adapter) throw new Error(`There is no adapter for ${platform}.`);
  const simulation = simulations.get(platform) ?? openSimulation(adapter);
  simulations.set(platform, simulation);
  return simulation;
}

async function resultOf(job: Job): Promise<Result> {
  const before = process.cpuUsage();
  const simulation = simulationOf(job.platform);
  const whole = await storyOf(job.seed);
  const story = job.shorten ? await simulation.shorten(whole) : whole;
  const { failure, tally, trace } = await simulation.run(story);
  const { user, system } = process.cpuUsage(before);
  const cpuMs = (user + system) / 1000;
  return { ...job, story, failure, tally: [...tally], trace: job.shorten ? trace : [], cpuMs };
}

process.on('message', (job: Job) => void resultOf(job).then((result) => process.send?.(result)));
process.on('exit', () => simulations.forEach((simulation) => simulation.close()));
