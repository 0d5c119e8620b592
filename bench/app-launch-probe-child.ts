// Loaded first in Electron's main process, by the app and by the empty window alike.
import { app, type BrowserWindow } from 'electron';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

export interface ProbeJob {
  /** What must be on screen. */
  readonly selector: string;
  /** How long to watch it idle afterwards, if at all. */
  readonly idleMs: number;
  readonly resultFile: string;
}

export interface Idle {
  readonly bytes: number;
  /** 1 is one whole core. */
  readonly cores: number;
}

export interface Probed {
  readonly usableAt: number;
  readonly idle: Idle | null;
}

const SETTLE_MS = 4000;

/** The second frame begins once the first, which holds the element, has been drawn. */
function drawn(selector: string): string {
  return `new Promise((resolve) => {
    const look = () => document.querySelector(${JSON.stringify(selector)})
      ? requestAnimationFrame(() => resolve())
      : requestAnimationFrame(look);
    requestAnimationFrame(look);
  })`;
}

/** Electron's own list leaves out the zygotes, which hold a share of the memory. */
function processTree(): string[] {
  const parents = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((pid) => ({ pid, parent: /^PPid:\s+(\d+)/m.exec(procFile(pid, 'status'))?.[1] }));
  const tree = [String(process.pid)];
  for (const member of tree) {
    tree.push(...parents.filter(({ parent }) => parent === member).map(({ pid }) => pid));
  }
  return tree;
}

function procFile(pid: string, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    // It has just ended, or Chromium's sandbox hides it.
    return '';
  }
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function memoryBytes(): number {
  if (existsSync('/proc/self/smaps_rollup')) {
    const shares = processTree().map((pid) => /^Pss:\s+(\d+)/m.exec(procFile(pid, 'smaps_rollup')));
    if (shares.every(Boolean)) return 1024 * sum(shares.map((share) => Number(share?.[1])));
  }
  return 1024 * sum(app.getAppMetrics().map(({ memory }) => memory.workingSetSize));
}

function cpuSeconds(): Map<number, number> {
  return new Map(app.getAppMetrics().map(({ pid, cpu }) => [pid, cpu.cumulativeCPUUsage ?? NaN]));
}

async function watchIdle(ms: number): Promise<Idle> {
  await sleep(SETTLE_MS);
  const before = cpuSeconds();
  await sleep(ms);
  const used = sum([...cpuSeconds()].map(([pid, seconds]) => seconds - (before.get(pid) ?? 0)));
  return { bytes: memoryBytes(), cores: used / (ms / 1000) };
}

async function probe(window: BrowserWindow, job: ProbeJob): Promise<void> {
  const shown = new Promise<void>((resolve) => window.once('show', () => resolve()));
  await new Promise<void>((resolve) => window.webContents.once('dom-ready', () => resolve()));
  await Promise.all([shown, window.webContents.mainFrame.executeJavaScript(drawn(job.selector))]);
  const usableAt = Date.now();
  const probed: Probed = { usableAt, idle: job.idleMs > 0 ? await watchIdle(job.idleMs) : null };
  writeFileSync(job.resultFile, JSON.stringify(probed));
  app.quit();
}

app.once('browser-window-created', (_event, window) => {
  void probe(window, JSON.parse(process.env.SATCHEL_PROBE ?? '') as ProbeJob);
});
