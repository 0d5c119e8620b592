import { existsSync, readFileSync } from 'node:fs';
import { driveApp } from '../electron/drive-app.ts';
import { run, tool, type Command } from '../support/commands.ts';
import { runOnTestDesktop } from '../support/test-desktop.ts';
import { tallyPlaywright, tallyVitest, withExitCode, type Tally } from './tally.ts';

export type Stage = Readonly<{
  group: 'lint' | 'types' | 'unit' | 'e2e' | 'install';
  title: string;
  run(args: readonly string[], reportFile: string): Promise<Tally>;
}>;

const NO_TESTS: Tally = { passed: 0, failed: 0 };

/** A check that holds no tests: it adds nothing to the passes, and one to the failures. */
function staticCheck(group: Stage['group'], title: string, command: Command): Stage {
  return { group, title, run: async () => withExitCode(NO_TESTS, await run(command)) };
}

function readReport(file: string, parse: (json: string) => Tally, exitCode: number): Tally {
  return withExitCode(existsSync(file) ? parse(readFileSync(file, 'utf8')) : NO_TESTS, exitCode);
}

async function unitTests(args: readonly string[], reportFile: string): Promise<Tally> {
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${reportFile}`];
  const command: Command = [...tool('vitest'), 'run', ...reporters, ...args];
  return readReport(reportFile, tallyVitest, await runOnTestDesktop(command, { screen: false }));
}

function playwright(args: readonly string[]): Command {
  return [...tool('@playwright/test', 'playwright'), 'test', '--reporter=list,json', ...args];
}

async function electronTests(args: readonly string[], reportFile: string): Promise<Tally> {
  const exitCode = await driveApp(playwright(args), { PLAYWRIGHT_JSON_OUTPUT_FILE: reportFile });
  return readReport(reportFile, tallyPlaywright, exitCode);
}

async function installTests(args: readonly string[], reportFile: string): Promise<Tally> {
  const exitCode = await run(playwright(['--config=e2e/install', ...args]), {
    env: { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: reportFile },
  });
  return readReport(reportFile, tallyPlaywright, exitCode);
}

export const STAGES: readonly Stage[] = [
  staticCheck('lint', 'Prettier', [...tool('prettier'), '--check', '--cache', '.']),
  staticCheck('lint', 'ESLint', [...tool('eslint'), '--max-warnings=0', '.']),
  staticCheck('lint', 'Import rules', [...tool('dependency-cruiser'), 'src']),
  staticCheck('lint', 'Unused code', tool('knip')),
  staticCheck('types', 'Types', tool('typescript', 'tsc')),
  { group: 'unit', title: 'Unit tests', run: unitTests },
  { group: 'e2e', title: 'Electron tests', run: electronTests },
  { group: 'install', title: 'Install tests', run: installTests },
];
