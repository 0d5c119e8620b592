import type { Finding } from '../../domain/checkup.ts';
import type { Collection } from '../../domain/collections.ts';
import type { Field } from '../../domain/fields.ts';
import type { RemoteRecord, Schema } from '../../domain/remote.ts';

/** The first page of a collection's listing. */
export interface Sample {
  readonly collection: Collection;
  /** Of every listed row, in the order they came. */
  readonly ids: readonly string[];
  /** The rows that came whole. */
  readonly records: readonly RemoteRecord[];
  readonly total: number | null;
  readonly next: string | null;
  readonly mayOmitFields?: boolean;
}

/** What was read of an account before its checks began. */
export interface Survey {
  readonly schema: Schema;
  readonly samples: readonly Sample[];
}

/** A test of one assumption. It only reads, and makes a few requests however large the account. */
export interface Check<Subject = Survey> {
  /** Stable, for scripts. */
  readonly id: string;
  readonly title: string;
  /** What a failure means for the user, unless the finding says so itself. */
  readonly meaning: string;
  /** Null where the connection does not rely on the assumption. */
  run(subject: Subject): Finding | null | Promise<Finding | null>;
}

/** What only a platform's own folder knows about checking it. */
export interface PlatformChecks {
  /** How many records a page is asked to hold. */
  readonly pageSize: number;
  /** The platform's word for the field's type, if Satchel has never met that type. */
  newTypeOf?(field: Field): string | undefined;
  /** A setting keeps some of its records out of the listing. */
  isNarrowed?(collection: Collection): boolean;
  /** The ids on the first page of a search for this exact text. Null where there is no such search. */
  lookUp?(collection: Collection, field: Field, text: string): Promise<readonly string[] | null>;
  readonly own: readonly Check[];
}
