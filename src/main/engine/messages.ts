import type { Result } from '../../domain/errors.ts';
import type { EngineEvent, SharedReads } from '../../engine/index.ts';

export type EngineOptions = Readonly<{
  dataDir: string;
  startInDemo: boolean;
  sqliteBinding: string | undefined;
  readerEntry: string;
}>;

export type ToEngine = Readonly<
  | { kind: 'call'; id: number; method: string; input: unknown }
  | { kind: 'prepare'; id: number; input: unknown }
  | { kind: 'traits'; id: number }
  | { kind: 'shared'; id: number }
  | { kind: 'wake' }
  | { kind: 'close' }
>;

export type FromEngine = Readonly<
  | { kind: 'reply'; id: number; result: Result<unknown> }
  | { kind: 'event'; event: EngineEvent }
  | { kind: 'share'; id: number; reads: SharedReads | null }
>;

/** The main process's end of a running engine. */
export type EngineProcess = Readonly<{
  send(message: ToEngine): void;
  onMessage(listener: (message: FromEngine) => void): void;
  onExit(listener: () => void): void;
  kill(): void;
}>;
