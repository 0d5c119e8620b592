import type { Intercept, LoggedRequest } from '../../sandbox/kit/intercept.ts';
import type { SandboxOptions } from '../../sandbox/kit/sandbox.ts';

export type Kind = 'record' | 'activity';

/** Plain text by the platform's field name. A due time is a UTC ISO string. Empty is null. */
export type Cells = Readonly<Record<string, string | null>>;

/** One collection, as someone using the platform's own app sees and changes it. */
export interface Shelf {
  /** The collection's name, as in a REF. */
  readonly collection: string;
  /** A text field that is never empty: a record's name, or an activity's note. */
  readonly label: string;
  /** The other fields to edit: optional text fields of a record, or an activity's due time. */
  readonly fields: readonly string[];
  list(): readonly { readonly id: string; readonly cells: Cells }[];
  add(cells: Cells): void;
  edit(id: string, cells: Cells): void;
  remove(id: string): void;
}

export interface SimulatedServer extends Readonly<Record<Kind, Shelf>> {
  /** What `addConnection` needs. */
  readonly connection: {
    readonly platform: string;
    readonly url: string;
    readonly secrets: Readonly<Record<string, string>>;
    readonly settings?: Readonly<Record<string, string>>;
  };
  /** An activity type that can link to a record. */
  readonly activityType: string;
  /** Other required fields of a new record, by name. Choices and people are given by id. */
  readonly required: Readonly<Record<string, string | readonly { readonly id: string }[]>>;
  readonly intercept: Intercept;
  isWrite(request: LoggedRequest): boolean;
  /** Where the platform has tokens: ends every one it gave out. */
  readonly expireTokens?: () => void;
  /** How it refuses a write, if not with a 400 and a `detail`. */
  readonly refusal?: (reason: string) => Response;
  stop(): Promise<void>;
}

/**
 * Starts a sandbox on the given clock, empty unless `options` gives a size. It is all that a
 * platform adds to the simulation and the conformance suite.
 */
export type Adapter = (
  now: () => number,
  options?: Pick<SandboxOptions, 'size' | 'maxPageSize'>,
) => Promise<SimulatedServer>;
