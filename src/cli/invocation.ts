import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { Host } from '../engine/index.ts';
import { printable, printableJson } from './text.ts';

/** Everything the command line takes from its process. */
export interface Terminal {
  readonly env: NodeJS.ProcessEnv;
  readonly host: Host;
  stdin(): AsyncIterable<Buffer | string> & { readonly isTTY?: boolean };
  writeOut(text: string): void;
  writeErr(text: string): void;
  /** Resolves on Ctrl-C. Once this is called, Ctrl-C no longer ends the process by itself. */
  interrupted(): Promise<void>;
}

/** One run of a command. All output passes through here, where it is made safe to print. */
export interface Invocation extends Omit<Terminal, 'writeOut' | 'writeErr'> {
  /** The folder given with --profile. */
  profileOption(): string | undefined;
  /** The command's result: the value with --json, else the lines. */
  print(value: unknown, lines: readonly string[]): void;
  /** A step on the way. With --json it goes to stderr, so that stdout stays one value. */
  narrate(...lines: string[]): void;
  warn(...lines: string[]): void;
  /** Exit with 1, even though there may be a result. */
  fail(...causes: string[]): void;
  hasFailed(): boolean;
}

export function createInvocation(program: Command, terminal: Terminal): Invocation {
  const options = (): { profile?: string; json?: boolean } => program.opts();
  const text = (lines: readonly string[]): string =>
    lines.map((line) => `${printable(line)}\n`).join('');
  let failed = false;
  return {
    ...terminal,
    profileOption() {
      const { profile } = options();
      return profile === undefined ? undefined : resolve(profile);
    },
    print: (value, lines) =>
      terminal.writeOut(options().json ? `${printableJson(value)}\n` : text(lines)),
    narrate: (...lines) => terminal[options().json ? 'writeErr' : 'writeOut'](text(lines)),
    warn: (...lines) => terminal.writeErr(text(lines)),
    fail(...causes) {
      failed = true;
      terminal.writeErr(text(causes.map((cause) => `satchel: ${cause}`)));
    },
    hasFailed: () => failed,
  };
}
