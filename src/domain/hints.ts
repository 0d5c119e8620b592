/** A webhook's notice that a record may have changed. The record is then read through the API. */
export interface Hint {
  /** The same for every delivery of one event. */
  readonly eventId: string;
  /** Null where the platform does not say, so the connector must locate the record. */
  readonly collectionId: string | null;
  readonly recordId: string;
}

export interface HintTarget {
  readonly collectionId: string;
  readonly recordId: string;
}

/** For each connection. Polling finds whatever did not fit. */
export const MAX_WAITING_HINTS = 1000;
