import { isSame, type Copy, type Item, type Row, type Stamp, type Traffic } from './facts.ts';

// The races that no client of these platforms can close. Each gives the name it is counted under.

/** The laptop did read the record in this sync, and the change came after its last read. */
export function excuseForOverwriting(
  { who, reads }: Traffic,
  rowId: string,
  change: Stamp,
): string | null {
  const lastRead = reads.findLast(({ text }) => text.includes(rowId));
  const isRace = change.by !== who && lastRead !== undefined && lastRead.moment < change.moment;
  return isRace ? 'a change between a read and its write' : null;
}

/** A platform with a marker field is told the id of the change that made the item. */
export function excuseForDoubling(
  { who, began, replies, written }: Traffic,
  { entryId = '', owner }: Item,
  arrived: Row,
  [twinId, { made, cells }]: readonly [string, Copy],
): string | null {
  if (made.by === who) return null;
  // That double has been judged already.
  const owners = owner ? owner.copies.size + owner.formerIds.length : 0;
  if (owners > 1 && !written.includes(entryId)) return 'work on each of a doubled record';
  const wasShown = replies.some(({ text }) => text.includes(twinId));
  if (made.moment > began && !wasShown) return 'two copies creating at the same instant';
  if (arrived.isUnlisted) return 'a file from two copies, where files cannot be listed';
  const telling = arrived.kind === 'activity' ? Object.keys(cells) : [arrived.label];
  const isRenamed = telling.some((field) => !isSame(cells[field], arrived.cells[field]));
  return isRenamed && !written.includes(entryId)
    ? 'a create from two copies, with no marker and renamed in between'
    : null;
}

/** The platform left a field out of a create, and it was filled before the laptop read the record. */
export function excuseForIgnoring(
  traffics: readonly Traffic[],
  [rowId, { changed, cells }]: readonly [string, Copy],
  field: string,
): string | null {
  const wasRead = traffics.some(({ reads }) => reads.some(({ text }) => text.includes(rowId)));
  const wasIgnored = cells[field] === null && !changed.has(field);
  return wasIgnored && !wasRead ? 'a field that a create lost, filled before it was read' : null;
}
