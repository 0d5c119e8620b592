import type { Problem } from './errors.ts';

/**
 * Why an empty listing may not mean that there is nothing: access was `refused`, or it is
 * `unproven` because the platform may hide what it forbids. The user is asked before every row goes.
 */
export type Access = 'refused' | 'unproven';

/** What is known of one pass over a listing. It is stored with each page, so the pass resumes. */
export interface Walk {
  /** Where the pass began. Null makes it a full scan. */
  readonly from: number | null;
  /** The next request. */
  readonly since: number | null;
  readonly token: string | null;
  /** Passes made so far over the same listing. */
  readonly round: number;
  /** Read thin rows by id even when their fingerprint stands still: all, or not the old and finished. */
  readonly recheck: boolean | 'recent';
  /** Confirm a pass that found new rows, since a shifted page can hide one more. */
  readonly thorough: boolean;
  /** It lists only the rows dated at or after this instant, so it is no full scan. */
  readonly window?: number;
  /** It asks for rows without their values, to learn only which are gone. */
  readonly thin?: boolean;
  /** Every row so far came oldest change first. */
  readonly sorted: boolean;
  /** It went on by offset, where rows can slip between pages. */
  readonly paged: boolean;
  /** The server's total moved between two pages. */
  readonly disturbed: boolean;
  readonly access?: Access;
  readonly pages: number;
  readonly listed: number;
  readonly added: number;
  readonly changed: number;
  /** Listed, but gone or forbidden when read by id. */
  readonly unreadable: number;
  readonly firstTotal: number | null;
  readonly lastTotal: number | null;
  readonly newest: number | null;
  /** The server's clock at the first page. */
  readonly startedAt: number | null;
  readonly lastPageMark: string;
  readonly repeats: number;
}

/** Why the mirror may differ from the platform. Only a clean full scan lifts it. */
export interface Doubt {
  readonly kind: 'incomplete' | 'mass-deletion';
  readonly message: string;
}

export interface PullState {
  /** Every change up to this server time is mirrored. */
  readonly watermark: number | null;
  /** When a full scan last ended, by the laptop's clock. */
  readonly scannedAt: number | null;
  /** When a full scan that was not thin last ended. */
  readonly rereadAt?: number | null;
  /** When all of it was last known to match the platform, by the laptop's clock. */
  readonly refreshedAt?: number | null;
  /** The same for its recent and future rows, if only those have been read since. */
  readonly windowAt?: number | null;
  /** The server's time at the last look for changes. */
  readonly lookedAt?: number;
  /** The last listing was refused, and taken for empty. */
  readonly closed?: boolean;
  /** The run of passes that brought no news. A webhook ends it. */
  readonly quiet?: { readonly since: number; readonly passes: number } | null;
  /** The last sync left it out, because it seldom changes. */
  readonly resting?: boolean;
  /** Pages timed out at `at`, so their size is halved this many times. */
  readonly smallPages?: { readonly halvings: number; readonly at: number };
  readonly walk: Walk | null;
  readonly doubt: Doubt | null;
  readonly problem: Problem | null;
  /** The user agreed that most of the collection may go. */
  readonly deletionsApproved: boolean;
  /** The signature of the limit that the mirrored records were chosen by. */
  readonly limit?: string;
}

export const NEVER_PULLED: PullState = {
  watermark: null,
  scannedAt: null,
  walk: null,
  doubt: null,
  problem: null,
  deletionsApproved: false,
};

export interface SyncState {
  /** When a sync last ran to its end. Each collection has its own `refreshedAt`. */
  readonly syncedAt: number | null;
  readonly describedAt: number | null;
  /** What stopped the last sync as a whole. */
  readonly problem: Problem | null;
}

export const NEVER_SYNCED: SyncState = { syncedAt: null, describedAt: null, problem: null };
