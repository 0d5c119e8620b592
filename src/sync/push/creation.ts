import type { RemoteRecord } from '../../domain/remote.ts';
import type { Values } from '../../domain/values.ts';
import type { Attempt } from './attempt.ts';

/** For a kind that writes into each record which entry it came from. */
export interface Proof<A extends Attempt> {
  /** The values by which the platform's search finds the record, however the entry was edited. */
  sought(attempt: A): readonly Values[];
  /** Records in the mirror that may be it. */
  mirrored(attempt: A): readonly RemoteRecord[];
  /** Whether it came from this entry, even from an earlier draft. `isMine` judges the rest. */
  isFromEntry(attempt: A, values: Values): boolean;
  /** Its values under the ids of the entry's own fields, for the user to compare. */
  asEntered(attempt: A, values: Values): Values;
  /** What the user is asked about one that came from this entry, and says something else. */
  readonly question: string;
}

/** What differs between the kinds that make a record. `sendCreate` does the rest. */
export interface Creation<A extends Attempt = Attempt> {
  /** What the request carries. Null when it is not to go now, and the entry says why. */
  prepare(attempt: A): Promise<Values | null>;
  /** Makes exactly one write, and gives the new record's id. */
  request(attempt: A, values: Values): Promise<string>;
  /** Whether a record that appeared after the request left is what the request would have made. */
  isMine(attempt: A, values: Values): boolean;
  /** Records that the platform holds the entry as `record`. */
  confirm(attempt: A, record: RemoteRecord): void;
  /** Keeps what the platform left out of `created`, though it accepted the request. */
  oweIgnored?(attempt: A, created: RemoteRecord): void;
  /** Without one, the record is known by its collection's marker field, or by likeness. */
  readonly proof?: Proof<A>;
  /** After a lost reply, a thorough search that finds nothing lets it go again unasked. */
  readonly resendsUnasked: boolean;
  /** What the user is asked when Satchel cannot tell whether it arrived. */
  readonly question: string;
}
