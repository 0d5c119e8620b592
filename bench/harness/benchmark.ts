import type { Dataset } from './dataset.ts';

/** One line of the table. */
export interface Row {
  readonly work: string;
  readonly satchel: string;
  readonly baseline: string;
  /** How the two compare, such as "41× faster". */
  readonly result: string;
  readonly target: string;
  /** Null for a figure that has no target. */
  readonly met: boolean | null;
}

/** A dataset is made when it is first asked for, and then shared. Leave it as you found it. */
export interface Bench {
  /** 100,000 records, unless a flag says otherwise. */
  small(): Promise<Dataset>;
  /** 1,000,000 records, unless a flag says otherwise. */
  large(): Promise<Dataset>;
  /** What the sandbox adds to each request of a first pull. */
  readonly latencyMs: number;
  /** Another checkout, with its packages installed, whose requests are counted for comparison. */
  readonly baseline?: string;
  /** A new, empty folder, removed when the benchmark ends. */
  scratch(): string;
}

export type Benchmark = (bench: Bench) => Promise<readonly Row[]>;
