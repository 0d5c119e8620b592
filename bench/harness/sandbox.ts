import { startChild } from './child.ts';

export interface SandboxJob {
  readonly size: number;
  readonly latencyMs: number;
  /** Keeps the same data and port from one start to the next. */
  readonly stateDir?: string;
  /** Gives one company at least this many logged activities. */
  readonly timelineEntries?: number;
}

export interface Served {
  readonly url: string;
  readonly secrets: Readonly<Record<string, string>>;
  /** The company that `timelineEntries` is about. */
  readonly busyCompanyId: string;
}

/** Serves the Kizen sandbox in its own process while `use` runs. */
export async function withSandbox<T>(
  job: SandboxJob,
  use: (sandbox: Served) => Promise<T>,
): Promise<T> {
  const child = await startChild<Served>(new URL('sandbox-child.ts', import.meta.url), job);
  try {
    return await use(child.reply);
  } finally {
    await child.stop();
  }
}
