import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { driveApp } from '../scripts/electron/drive-app.ts';
import { realProfileDir } from '../src/engine/profile/locations.ts';
import type { Launched, Launches } from './app-launch-desktop-child.ts';
import type { Idle } from './app-launch-probe-child.ts';
import type { Bench, Row } from './harness/benchmark.ts';
import { duration, megabytes, percentile, sizeName, times } from './harness/measure.ts';
import { withEngine } from './harness/profile.ts';

const GOAL = 1.5;

async function launchInTurns(bench: Bench, dataDir: string): Promise<Launches> {
  const file = join(bench.scratch(), 'launches.json');
  const child = join(import.meta.dirname, 'app-launch-desktop-child.ts');
  const { SATCHEL_OUT_DIR: usual = '' } = process.env;
  // The build gets a probe, so it must not be the one that `npm start` opens.
  process.env.SATCHEL_OUT_DIR = bench.scratch();
  try {
    const quiet = '--disable-warning=ExperimentalWarning';
    const code = await driveApp([process.execPath, quiet, child, dataDir, file]);
    if (code !== 0) throw new Error(`Launching the app ended with ${code}.`);
  } finally {
    process.env.SATCHEL_OUT_DIR = usual;
  }
  return JSON.parse(readFileSync(file, 'utf8')) as Launches;
}

function medianMs(runs: readonly Launched[]): number {
  return percentile(
    runs.map(({ ms }) => ms),
    50,
  );
}

function idleOf(runs: readonly Launched[]): Idle {
  const idle = runs.at(-1)?.idle;
  if (!idle) throw new Error('The idle app was not measured.');
  return idle;
}

export async function appLaunch(bench: Bench): Promise<Row[]> {
  const { profileDir, size } = await bench.small();
  const dataDir = bench.scratch();
  cpSync(profileDir, realProfileDir(dataDir), { recursive: true });
  await withEngine(realProfileDir(dataDir), ({ api }) => api.updateSettings({ workOffline: true }));
  const { satchel, empty } = await launchInTurns(bench, dataDir);
  const ratio = medianMs(satchel) / medianMs(empty);
  const [ours, theirs] = [idleOf(satchel), idleOf(empty)];
  return [
    {
      work: `Launch of the app to Today's rows, ${sizeName(size)}`,
      satchel: duration(medianMs(satchel)),
      baseline: `${duration(medianMs(empty))} for an empty Electron window`,
      result: `${times(ratio)} as long`,
      target: `At most ${times(GOAL)}`,
      met: ratio <= GOAL,
    },
    {
      work: 'Memory of the idle app, all processes',
      satchel: megabytes(ours.bytes),
      baseline: `${megabytes(theirs.bytes)} for an empty Electron window`,
      result: `${times(ours.bytes / theirs.bytes)} as much`,
      target: '',
      met: null,
    },
    {
      work: 'CPU of the idle app, all processes',
      satchel: `${(100 * ours.cores).toFixed(2)}% of one core`,
      baseline: '',
      result: '',
      target: '',
      met: null,
    },
  ];
}
