import { RemoteError, type Offer } from '../../domain/errors.ts';

// A record's name, or a contact's email, can clash with that of an archived record. The ids of
// these offers are the values that Kizen takes for `unarchive` and `archived_conflict`.

export const RESTORE: Offer = { id: 'unarchive', label: 'Restore the archived record' };

export function takeOver(identifier: string): Offer {
  return { id: 'overwrite', label: `Take the ${identifier} from the archived record` };
}

/** How Kizen words the clash is unknown, so any 400 or 409 that speaks of the archive counts. */
export function offering(offer: Offer, error: unknown): never {
  if (!(error instanceof RemoteError) || (error.status !== 400 && error.status !== 409))
    throw error;
  const { code, message, status, surelyNotApplied } = error;
  const isClash = /archived/i.test(message);
  // Other 409s are tried again. One that keeps refusing a new record is most likely this clash.
  if (!isClash && (status !== 409 || offer !== RESTORE)) throw error;
  throw new RemoteError(isClash ? 'refused' : code, message, { status, surelyNotApplied, offer });
}
