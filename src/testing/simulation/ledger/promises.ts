import { isSame, type Cells, type Item, type Row, type Work } from './facts.ts';

// The promises that are judged on what a laptop shows. Each function gives those that are broken.

/** A change in the outbox, as its user reads it. */
export interface Unsent {
  readonly id: string;
  readonly summary: string;
  readonly recordId: string;
  readonly isRemoval: boolean;
  readonly isRejected: boolean;
  readonly needsUser: boolean;
  /** It says why it has not gone, or which change it waits for. */
  readonly isExplained: boolean;
  /** The values that it would send. */
  readonly cells: Cells;
}

/** What a laptop shows at one moment. */
export interface Screen {
  readonly outbox: readonly Unsent[];
  /** Without the rows that exist only as unsent work. */
  readonly mirror: readonly Row[];
}

export function isAbout({ localId, copies, formerIds }: Item, recordId: string): boolean {
  return recordId === localId || copies.has(recordId) || formerIds.includes(recordId);
}

function holds(unsent: Unsent, { item, entryId, field, value }: Work): boolean {
  if (unsent.id !== entryId && !isAbout(item, unsent.recordId)) return false;
  if (field === null) return unsent.isRemoval;
  return field in unsent.cells && isSame(unsent.cells[field], value);
}

/** What a user saved is on the server, was given up by them, or is still in their outbox. */
export function lostWork(owed: readonly Work[], outbox: readonly Unsent[]): string[] {
  return owed
    .filter((work) => !outbox.some((unsent) => holds(unsent, work)))
    .map(({ who, item, field, value }) => {
      const what = field === null ? 'the removal' : `${field} "${value}"`;
      return `Laptop ${who} lost ${what} of the ${item.kind}.`;
    });
}

/** Once nothing is in the way, what has not gone says why. */
export function unexplainedWork(outbox: readonly Unsent[]): string[] {
  return outbox
    .filter(({ isExplained }) => !isExplained)
    .map(({ summary }) => `"${summary}" is unsent for no reason.`);
}

/** Only the platform's own word rejects a change or takes a record away. */
export function believedGateway(before: Screen, after: Screen): string[] {
  const rejected = after.outbox.filter(
    ({ id, isRejected }) =>
      isRejected && before.outbox.some((unsent) => unsent.id === id && !unsent.isRejected),
  );
  const gone = before.mirror.filter(({ id }) => !after.mirror.some((row) => row.id === id));
  return [
    ...rejected.map(({ summary }) => `"${summary}" was rejected on a gateway's word.`),
    ...gone.map(({ kind }) => `The ${kind} left the mirror on a gateway's word.`),
  ];
}

/** How the mirror differs from the server. Fields with unsent work show that work, and are left out. */
export function staleRows({ outbox, mirror }: Screen, server: readonly Row[]): string[] {
  const told = ({ kind, id, cells }: Row): string => {
    const unsent = outbox.filter(({ recordId }) => recordId === id);
    const settled = Object.entries(cells).filter(
      ([field]) => !unsent.some((one) => field in one.cells),
    );
    // A note has no id that the server and the mirror must share.
    return `${kind} ${JSON.stringify(Object.fromEntries(settled))} ${kind === 'note' ? '' : id}`;
  };
  const lacking = server.filter(({ kind }) => kind !== 'file').map(told);
  const extra: string[] = [];
  for (const row of mirror.map(told)) {
    if (lacking.includes(row)) lacking.splice(lacking.indexOf(row), 1);
    else extra.push(row);
  }
  return [
    ...lacking.map((row) => `it lacks the ${row.trim()}`),
    ...extra.map((row) => `it still has the ${row.trim()}`),
  ];
}
