import type { RemoteRecord } from '../../domain/remote.ts';
import type { Values } from '../../domain/values.ts';
import type { Attempt } from './attempt.ts';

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
  /** After a lost reply, a thorough search that finds nothing lets it go again unasked. */
  readonly resendsUnasked: boolean;
  /** What the user is asked when Satchel cannot tell whether it arrived. */
  readonly question: string;
}
