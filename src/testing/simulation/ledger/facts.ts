// What the ledger knows: what users did, and what the server holds. Nothing here comes from Satchel.

export type ItemKind = 'record' | 'activity' | 'note' | 'file';

/** Plain text by field. Each member of a list has a cell of its own. Empty is null. */
export type Cells = Readonly<Record<string, string | null>>;

/** One thing that the server holds. */
export interface Row {
  readonly kind: ItemKind;
  readonly id: string;
  /** The field that is never empty, whose text tells whose work it is. */
  readonly label: string;
  readonly cells: Cells;
  /** The platform offers no way to list such things. */
  readonly isUnlisted?: boolean;
}

/** Who made a change on the server, and when. A colleague is null. */
export interface Stamp {
  readonly by: number | null;
  readonly moment: number;
}

export interface Copy {
  cells: Cells;
  /** All that it held before. */
  readonly earlier: Cells[];
  readonly made: Stamp;
  readonly changed: Map<string, Stamp>;
}

/** One thing as people think of it. */
export interface Item {
  readonly kind: ItemKind;
  /** Its id on the laptop that made it. */
  readonly localId: string | null;
  /** The record that it was put on. */
  readonly owner?: Item;
  /** The change that made it, once one was saved. */
  entryId?: string;
  /** What the server holds of it, by id. More than one is a double. */
  readonly copies: Map<string, Copy>;
  /** The ids it had on the server before it was removed. */
  readonly formerIds: string[];
  /** By laptop, the values that its user saw and chose to replace. */
  readonly consent: Map<number, Set<string>>;
}

/** One value that Satchel said it had saved. */
export interface Work {
  readonly who: number;
  readonly item: Item;
  readonly entryId: string;
  /** Null for the removal of the whole item. */
  readonly field: string | null;
  /** For a removal, the id of the copy, where the user's screen had one. */
  readonly value: string | null;
  /** What the field showed before this change first touched it. */
  readonly startedFrom: string | null;
  /** In a copied profile, the same work in the original. */
  readonly copyOf?: Work;
  /** The server has shown it, or the user took back a change that never got there. */
  isSettled: boolean;
  /** Its laptop has written this field since the change began. */
  wasWritten: boolean;
  isDiscarded: boolean;
}

/** What passed over one laptop's link during one sync, each with the ledger's moment. */
export interface Traffic {
  readonly who: number;
  readonly began: number;
  /** The body of the latest write. */
  written: string;
  /** The address and body of each read that the platform answered. */
  readonly reads: { readonly moment: number; readonly text: string }[];
  /** Kept only while another laptop syncs too. */
  readonly replies: { readonly moment: number; readonly text: string }[];
}

/** What a tidying server makes of a text. To the ledger both are the same text. */
export function tidied(text: string): string {
  return text.normalize('NFC').replace(/ {2,}/g, ' ');
}

export function isSame(a: string | null | undefined, b: string | null | undefined): boolean {
  return tidied(a ?? '') === tidied(b ?? '');
}
