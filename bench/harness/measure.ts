export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The milliseconds that `work` takes for each input, one after another. */
export async function timeEach<T>(
  inputs: readonly T[],
  work: (input: T) => unknown,
): Promise<number[]> {
  const times: number[] = [];
  for (const input of inputs) times.push(await timed(() => work(input)));
  return times;
}

/** By nearest rank: `percentile(times, 95)`. */
export function percentile(samples: readonly number[], percent: number): number {
  const sorted = samples.toSorted((a, b) => a - b);
  const sample = sorted[Math.max(0, Math.ceil((percent / 100) * sorted.length) - 1)];
  if (sample === undefined) throw new Error('Nothing was measured.');
  return sample;
}

/** The most memory this process has held, with all its threads. */
export function peakBytes(): number {
  return process.resourceUsage().maxRSS * 1024;
}

function figure(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

export function duration(ms: number): string {
  return ms < 1000 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`;
}

export function megabytes(bytes: number): string {
  return `${figure(bytes / 1e6)} MB`;
}

export function times(ratio: number): string {
  return `${figure(ratio)}×`;
}

/** "100K", "1M". */
export function sizeName(size: number): string {
  return size.toLocaleString('en-US', { notation: 'compact', maximumFractionDigits: 1 });
}
