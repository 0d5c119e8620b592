import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { driveApp } from '../electron/drive-app.ts';
import { capture, run, tool, type Command } from '../support/commands.ts';
import { scratchInMemory } from '../support/scratch.ts';
import { runOnTestDesktop } from '../support/test-desktop.ts';
import { tallyPlaywright, tallyVitest, withExitCode, type Tally } from './tally.ts';

export type Stage = Readonly<{
  group: 'lint' | 'types' | 'unit' | 'e2e' | 'install';
  title: string;
  /** It keeps one core busy and prints only at its end, so others can run beside it. */
  isStatic: boolean;
  run(args: readonly string[], reportFile: string): Promise<Tally>;
}>;

const NO_TESTS: Tally = { passed: 0, failed: 0 };
/** For a whole suite. Left alone, Vitest keeps one core free, which is half of a small machine. */
const WORKERS = Math.min(availableParallelism(), 8);

/** A check that holds no tests: it adds nothing to the passes, and one to the failures. */
function staticCheck(group: Stage['group'], title: string, command: Command): Stage {
  const check = async (): Promise<Tally> => {
    const { exitCode, printed } = await capture(command);
    process.stdout.write(`\n== ${title}\n${printed}`);
    return withExitCode(NO_TESTS, exitCode);
  };
  return { group, title, isStatic: true, run: check };
}

function suite(group: Stage['group'], title: string, runTests: Stage['run']): Stage {
  const announced: Stage['run'] = (args, reportFile) => {
    console.log(`\n== ${title}`);
    return runTests(args, reportFile);
  };
  return { group, title, isStatic: false, run: announced };
}

function readReport(file: string, parse: (json: string) => Tally, exitCode: number): Tally {
  return withExitCode(existsSync(file) ? parse(readFileSync(file, 'utf8')) : NO_TESTS, exitCode);
}

async function unitTests(args: readonly string[], reportFile: string): Promise<Tally> {
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${reportFile}`];
  const chosen = args.length > 0 ? args : [`--maxWorkers=${WORKERS}`];
  const command: Command = [...tool('vitest'), 'run', ...reporters, ...chosen];
  return readReport(reportFile, tallyVitest, await runOnTestDesktop(command, { screen: false }));
}

function playwright(args: readonly string[]): Command {
  return [...tool('@playwright/test', 'playwright'), 'test', '--reporter=list,json', ...args];
}

async function electronTests(args: readonly string[], reportFile: string): Promise<Tally> {
  // Windows on one screen take the keyboard focus from each other, and only Linux has more screens.
  const chosen = args.length > 0 || process.platform !== 'linux' ? args : [`--workers=${WORKERS}`];
  const exitCode = await driveApp(playwright(chosen), {
    ...scratchInMemory(),
    PLAYWRIGHT_JSON_OUTPUT_FILE: reportFile,
  });
  return readReport(reportFile, tallyPlaywright, exitCode);
}

async function installTests(args: readonly string[], reportFile: string): Promise<Tally> {
  const exitCode = await run(playwright(['--config=e2e/install', ...args]), {
    env: { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: reportFile },
  });
  return readReport(reportFile, tallyPlaywright, exitCode);
}

export const STAGES: readonly Stage[] = [
  // The slowest comes first, so that the rest can finish beside it.
  staticCheck('lint', 'ESLint', [...tool('eslint'), '--max-warnings=0', '.']),
  staticCheck('types', 'Types', tool('typescript', 'tsc')),
  staticCheck('lint', 'Prettier', [...tool('prettier'), '--check', '--cache', '.']),
  staticCheck('lint', 'Import rules', [...tool('dependency-cruiser'), 'src']),
  staticCheck('lint', 'Unused code', tool('knip')),
  suite('unit', 'Unit tests', unitTests),
  suite('e2e', 'Electron tests', electronTests),
  suite('install', 'Install tests', installTests),
];
