import type { Result } from '../../../domain/errors.ts';

/** What a reader thread needs to open a profile. It holds the key, so no window may see it. */
export interface ReaderFiles {
  readonly dir: string;
  readonly key: string;
  readonly nativeBinding: string | undefined;
}

export interface ReaderCall {
  readonly id: number;
  readonly method: string;
  readonly input: unknown;
  /** The caller's clock, as it stood. */
  readonly now: number;
  readonly zone: string;
}

export type ToReader = ReaderCall | 'close';

/** The result is null when the files were not fit to read, so the call was not run. */
export type FromReader = { readonly id: number; readonly result: Result<unknown> | null } | 'ready';
