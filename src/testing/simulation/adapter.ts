import type { Files } from '../../sandbox/kit/files.ts';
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

/** Comments, logged activities or files, which are added and never edited. */
export interface Pile {
  /** `content` holds what was typed, among whatever the platform and Satchel add. */
  list(): readonly { readonly id: string; readonly content: string }[];
}

export interface NewNote {
  readonly text: string;
  readonly recordId: string;
  /** The scheduled activity that it completes. */
  readonly completes?: string;
  /** The connected user wrote it in the platform's own app. Otherwise a colleague did. */
  readonly isOwn: boolean;
}

/** A record's field that holds any number of choices. */
export interface ListField {
  readonly name: string;
  /** Some of its choices, by label. */
  readonly members: readonly string[];
  get(recordId: string): readonly string[];
  set(recordId: string, members: readonly string[]): void;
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
  readonly listField?: ListField;
  /** Its comments or its logged activities. */
  readonly notes?: Pile & {
    /** The collections that mirror them, named as in a REF, and the field that holds the text. */
    readonly collections: readonly string[];
    readonly field: string;
    add(note: NewNote): void;
  };
  /** How a logged activity is filled in: its type's title, and a choice for each required field. */
  readonly logging?: { readonly type: string; readonly choices: Readonly<Record<string, string>> };
  readonly files: Pile & { readonly isUnlisted?: boolean };
  /** The name of the chosen setup, where the platform has several. */
  readonly setup?: string;
  /** The one of its secrets that is replaced when credentials are. */
  readonly secretName: string;
  /** Where a secret belongs to a person: who the platform says it is, and who a colleague is. */
  readonly identity?: { readonly route: RegExp; readonly own: string; readonly colleague: string };
  /** The listings that an administrator may close, each matched against "METHOD /path". */
  readonly listings: Readonly<Record<string, RegExp>>;
  /** The body of the platform's own 403. */
  readonly forbidden: object;
  readonly intercept: Intercept;
  answer(request: Request): Promise<Response>;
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
  options?: Pick<SandboxOptions, 'size' | 'maxPageSize'> & {
    /** Given by the simulation. It chooses among the ways to set up the account and connection. */
    readonly setup?: number;
  },
) => Promise<SimulatedServer>;

/** `ids` gives the uploads that reached their place, where that takes a second request. */
export function uploaded(files: Files, ids = () => files.list().map(({ id }) => id)): Pile {
  return {
    list: () => ids().map((id) => ({ id, content: Buffer.from(files.bytes(id)).toString() })),
  };
}
