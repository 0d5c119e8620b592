import type { Collection } from './collections.ts';
import type { Entry } from './outbox.ts';

/** A logged activity is stored as a `create`, in a collection that has a `logForm`. */
export type Kind = Entry['op'] | 'logged-activity';

interface KindRules {
  /** Sending it twice would make two, so after a lost reply it never simply goes again. */
  readonly canDouble: boolean;
  /** Later work on its record waits for it even while it waits for the user. */
  readonly holdsUpWhileStuck: boolean;
  /** Why its draft cannot be edited. Null where it can. */
  readonly whyNotEditable: string | null;
}

export const KINDS: Readonly<Record<Kind, KindRules>> = {
  create: { canDouble: true, holdsUpWhileStuck: true, whyNotEditable: null },
  'logged-activity': { canDouble: true, holdsUpWhileStuck: false, whyNotEditable: null },
  update: { canDouble: false, holdsUpWhileStuck: true, whyNotEditable: null },
  delete: {
    canDouble: false,
    holdsUpWhileStuck: true,
    whyNotEditable: 'A removal has nothing to edit.',
  },
  attach: {
    canDouble: true,
    holdsUpWhileStuck: true,
    whyNotEditable: 'A file cannot be edited. Discard it and attach another.',
  },
};

export function kindOf({ op }: Pick<Entry, 'op'>, collection: Collection | undefined): Kind {
  return op === 'create' && collection?.logForm ? 'logged-activity' : op;
}
