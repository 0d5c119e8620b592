import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inChild } from './child.ts';
import { duration, megabytes, sizeName } from './measure.ts';
import { writePlainFile } from './plain-file.ts';
import { withEngine } from './profile.ts';
import { withSandbox, type SandboxJob } from './sandbox.ts';
import { reconnect, syncOrFail, type SentRequest } from './syncing.ts';

export const TIMELINE_ENTRIES = 5000;

export interface FirstPull {
  readonly ms: number;
  readonly cpuMs: number;
  readonly peakBytes: number;
  /** Its requests for pages of records. */
  readonly pages: readonly SentRequest[];
}

export interface Dataset {
  /** Half are contacts, a quarter companies and a quarter deals. Activities come on top. */
  readonly size: number;
  /** For `withEngine`. */
  readonly profileDir: string;
  /** For `openPlainFile`. */
  readonly plainFile: string;
  /** For `withSandbox`, to serve the very data that was pulled. */
  readonly sandbox: SandboxJob;
  readonly busyCompanyId: string;
  readonly firstPull: FirstPull;
  readonly plainInsertMs: number;
}

/** Makes a dataset under `root` by a first pull, unless a finished one is there. */
export async function datasetIn(root: string, size: number, latencyMs: number): Promise<Dataset> {
  const dir = join(root, `records-${size}-latency-${latencyMs}`);
  const manifest = join(dir, 'dataset.json');
  if (existsSync(manifest)) {
    console.error(`Reusing ${dir}, with the figures of its first pull.`);
    return JSON.parse(readFileSync(manifest, 'utf8')) as Dataset;
  }
  rmSync(dir, { recursive: true, force: true });
  mkdirSync(join(dir, 'sandbox'), { recursive: true });
  const profileDir = join(dir, 'profile');
  const plainFile = join(dir, 'plain.db');
  const sandbox = { size, latencyMs, stateDir: join(dir, 'sandbox') };

  console.error(`Pulling ${sizeName(size)} records…`);
  const firstPull = await withSandbox(sandbox, (served) =>
    inChild<FirstPull>(new URL('pull-child.ts', import.meta.url), {
      dir: profileDir,
      sandbox: served,
    }),
  );
  const { ms, cpuMs, peakBytes } = firstPull;
  console.error(`${duration(ms)}, ${duration(cpuMs)} of CPU, ${megabytes(peakBytes)}.`);

  console.error('Pulling their history and writing the plain file…');
  const withHistory = { ...sandbox, latencyMs: 0, timelineEntries: TIMELINE_ENTRIES };
  const busyCompanyId = await withSandbox(withHistory, (served) =>
    withEngine(profileDir, async (engine) => {
      await reconnect(engine, served);
      await syncOrFail(engine);
      return served.busyCompanyId;
    }),
  );
  const plainInsertMs = writePlainFile(profileDir, plainFile, size);
  const dataset = { size, profileDir, plainFile, sandbox, busyCompanyId, firstPull, plainInsertMs };
  writeFileSync(manifest, JSON.stringify(dataset));
  return dataset;
}
