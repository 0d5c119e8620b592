import { randomUUID } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { rename, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { invalidInput, SatchelError } from '../../../domain/errors.ts';
import { openSnapshots } from '../../../store/read-store.ts';
import type { Host } from '../../runtime/host.ts';
import type { ReaderFiles } from '../../runtime/readers/messages.ts';
import { createReader } from '../../runtime/readers/reader.ts';
import { explainFileError } from '../../profile/vault/private-files.ts';
import { GAUGE, runJob, type Job } from './job.ts';

const PROGRESS_EVERY_MS = 250;
const UNKNOWN = -1;

export interface ExportProgress {
  readonly done: number;
  /** Null until the rows have been counted. */
  readonly total: number | null;
}

export interface Exported {
  /** If so, nothing was saved, and a file that had the name before is untouched. */
  readonly cancelled: boolean;
  readonly fileName: string;
  readonly rows: number;
  /** Sentences to show, such as that Excel's limits split or shortened something. */
  readonly notes: readonly string[];
}

type ExportRequest = Pick<Job, 'content' | 'format' | 'path'>;

/** One export at a time. */
export interface Exporter {
  run(request: ExportRequest): Promise<Exported>;
  progress(): ExportProgress | null;
  cancel(): void;
  /** Cancels, and resolves when no draft is left. */
  close(): Promise<void>;
}

async function runHere(
  { clock }: Host,
  { dir, ...options }: ReaderFiles,
  job: Job,
): Promise<string[]> {
  const store = openSnapshots(dir, options);
  try {
    store.begin();
    return await runJob({ store, clock }, job);
  } finally {
    store.close();
  }
}

/** On a thread of its own where the host lends threads, so it holds up no sync, search or report. */
async function runApart(host: Host, files: ReaderFiles, job: Job): Promise<string[]> {
  const reader = host.readers && createReader(host.readers.entry, files, host.clock);
  const answer = (await reader?.call('runExportJob', job)) ?? 'not-run';
  await reader?.stop();
  if (answer === 'not-run') return runHere(host, files, job);
  if (answer === 'interrupted') {
    throw new SatchelError('internal', 'The export was interrupted, and not saved. Try it again.');
  }
  if (answer.ok) return answer.value as string[];
  throw new SatchelError(answer.error.code, answer.error.message);
}

/** The file gets its name only when it is whole. */
async function save(host: Host, files: ReaderFiles, job: Job): Promise<Exported> {
  const { path, draft, gauge } = job;
  const isCancelled = (): boolean => Atomics.load(gauge, GAUGE.cancelled) !== 0;
  const fileName = basename(path);
  const existing = await stat(path).catch(() => null);
  if (existing && !existing.isFile()) throw invalidInput(`${path} is not a file. Name a file.`);
  try {
    writeFileSync(draft, '', { flag: 'wx', mode: 0o600 });
  } catch (error) {
    throw explainFileError(error, path);
  }
  try {
    const notes = await runApart(host, files, job);
    if (!isCancelled()) {
      await rename(draft, path);
      return { cancelled: false, fileName, rows: Atomics.load(gauge, GAUGE.done), notes };
    }
  } catch (error) {
    if (!isCancelled()) throw explainFileError(error, path);
  } finally {
    rmSync(draft, { force: true });
  }
  return { cancelled: true, fileName, rows: 0, notes: [] };
}

export function createExporter(host: Host, files: ReaderFiles, onProgress: () => void): Exporter {
  let running: { readonly gauge: Int32Array; readonly saved: Promise<Exported> } | null = null;
  const cancel = (): void => {
    if (running) Atomics.store(running.gauge, GAUGE.cancelled, 1);
  };
  return {
    cancel,
    async run(request) {
      if (running) {
        throw new SatchelError('busy', 'Another export is running. Wait for it, or cancel it.');
      }
      const gauge = new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT));
      gauge[GAUGE.total] = UNKNOWN;
      const draft = join(dirname(request.path), `satchel-${randomUUID()}.part`);
      running = { gauge, saved: save(host, files, { ...request, draft, gauge }) };
      const ticker = setInterval(onProgress, PROGRESS_EVERY_MS);
      onProgress();
      try {
        return await running.saved;
      } finally {
        clearInterval(ticker);
        running = null;
        onProgress();
      }
    },
    progress() {
      if (!running) return null;
      const total = Atomics.load(running.gauge, GAUGE.total);
      return {
        done: Atomics.load(running.gauge, GAUGE.done),
        total: total === UNKNOWN ? null : total,
      };
    },
    async close() {
      cancel();
      await running?.saved.catch(() => undefined);
    },
  };
}
