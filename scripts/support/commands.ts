import { spawn, type SpawnOptions } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { exitCodeOf } from '../bootstrap.mjs';
import { projectRoot } from './paths.ts';

export type Command = readonly [program: string, ...args: string[]];

/** A problem that the person at the terminal can fix, reported without a stack trace. */
export class SetupError extends Error {}

export function say(message: string): void {
  process.stderr.write(`${message}\n`);
}

/** Runs a command on this terminal and returns its exit code. */
export function run([program, ...args]: Command, options: SpawnOptions = {}): Promise<number> {
  return exitCodeOf(spawn(program, args, { cwd: projectRoot, stdio: 'inherit', ...options }));
}

/** Runs a command and keeps what it printed. */
export async function capture(
  [program, ...args]: Command,
  options: SpawnOptions = {},
): Promise<{ exitCode: number; printed: string }> {
  const child = spawn(program, args, { cwd: projectRoot, ...options, stdio: 'pipe' });
  const output: Buffer[] = [];
  child.stdin.end();
  child.stdout.on('data', (chunk: Buffer) => output.push(chunk));
  child.stderr.on('data', (chunk: Buffer) => output.push(chunk));
  return { exitCode: await exitCodeOf(child), printed: Buffer.concat(output).toString() };
}

/** Runs a command and shows what it printed only if it fails. */
export async function runQuietly(command: Command, options: SpawnOptions = {}): Promise<void> {
  const { exitCode, printed } = await capture(command, options);
  if (exitCode !== 0) throw new SetupError(`${printed}\nFailed: ${command.join(' ')}`);
}

/** A package's own command, run on this Node. This needs no shell, even on Windows. */
export function tool(packageName: string, binName: string = packageName): Command {
  const folder = join(projectRoot, 'node_modules', packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as {
    bin: string | Record<string, string>;
  };
  const script = typeof bin === 'string' ? bin : bin[binName];
  if (script === undefined) throw new Error(`${packageName} has no command named ${binName}.`);
  return [process.execPath, join(folder, script)];
}

export function isOnPath(program: string): boolean {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.some((folder) => existsSync(join(folder, program)));
}

/** Runs a script's body and makes its result the exit code. */
export async function runScript(body: () => Promise<number>): Promise<void> {
  try {
    process.exitCode = await body();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    say(error.message);
    process.exitCode = 1;
  }
}
