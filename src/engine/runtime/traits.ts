import type { FileDialog } from './chosen-files.ts';

export type Lane = 'quick' | 'slow';

export type Secret = 'recovery-key' | 'webhook-address';

/** What a handler declares about itself. Traits are plain data, since the main process gets a copy. */
export interface Traits {
  /** The window may call it. Without this, the window is refused. */
  readonly window?: true;
  /** It takes a `path`. The window names none: the user chooses it in this dialog. */
  readonly file?: FileDialog;
  /** It returns this secret, which the main process shows and the window never gets. */
  readonly secret?: Secret;
  /**
   * It only reads, so a reader thread may answer it. Each lane has a thread, so slow calls never hold
   * up quick ones. Its input and output must survive `structuredClone`.
   */
  readonly lane?: Lane;
  /** It runs a view or a report, so it waits for typed columns and has indexes built for next time. */
  readonly needsIndexes?: true;
  /** It runs a sync, which is safe to repeat. If the mirror is replaced under it, it runs again. */
  readonly syncs?: true;
  /** It takes real credentials, which must stay out of the demo because the demo's key is public. */
  readonly notInDemo?: true;
}

/** Each method's traits, by name. */
export type TraitTable = ReadonlyMap<string, Traits>;
