import { wholeOf } from '../../domain/exclusion.ts';
import { kindOf, KINDS } from '../../domain/outbox-kinds.ts';
import { needsUser, type Entry } from '../../domain/outbox.ts';
import { entryById, openEntries } from '../../store/journal/outbox.ts';
import { isIsolated, type SyncContext } from '../context.ts';
import { followHints } from '../hints.ts';
import { obstacleOf, ORPHANED } from '../outbox/dependencies.ts';
import { isUpload, moveEntry, uploadLock } from '../outbox/entries.ts';
import { forgetOldWork } from '../retention.ts';
import { isLasting, reject } from './attempt.ts';
import { forgetLastPush } from './push-memory.ts';
import { SENDERS } from './senders.ts';

/** Tries each entry that can go, once. Throws only when the connection as a whole fails. */
export async function push(context: SyncContext): Promise<void> {
  const { store, connection } = context;
  const open = (): Entry[] => openEntries(store.journal, { connectionId: connection.id });
  forgetLastPush(context);
  doubtAbandoned(context);
  const tried = new Set<string>();
  let hasUploads = false;
  // An entry that goes through can free one before it, so go round until nothing new can go.
  for (let triedBefore = -1; tried.size > triedBefore;) {
    triedBefore = tried.size;
    const queue = open();
    for (const [done, { id }] of queue.entries()) {
      const entry = entryById(store.journal, id);
      if (!entry || !isWaiting(entry) || tried.has(draftKey(entry))) continue;
      const obstacle = obstacleOf(store, entry);
      if (obstacle?.kind === 'waiting') continue;
      if (!obstacle && isUpload(entry) && entry.state !== 'unknown') {
        hasUploads = true;
        continue;
      }
      tried.add(draftKey(entry));
      context.report({ phase: 'sending', collection: null, done, total: queue.length });
      try {
        if (obstacle) reject({ context, entry }, ORPHANED);
        else await send(context, entry);
      } finally {
        context.changed('outbox');
      }
    }
  }
  if (hasUploads) context.startUpload();
  await forgetOldWork(context);
}

/** Whoever left these `sending` held a lock that this sync now holds, so they are gone. */
function doubtAbandoned({ store, connection }: SyncContext): void {
  const sending = openEntries(store.journal, { connectionId: connection.id }).filter(
    ({ state }) => state === 'sending',
  );
  const release = sending.some(isUpload) ? store.tryLock(uploadLock(connection.id)) : null;
  try {
    for (const entry of sending) {
      if (release || !isUpload(entry)) moveEntry(store, entry, { state: 'unknown' });
    }
  } finally {
    release?.();
  }
}

/** A draft that is rewritten during its turn gets another. */
function draftKey({ id, op, changes }: Entry): string {
  return JSON.stringify([id, op, changes]);
}

/** Lets work saved during a long pull go out, and hints be read, between two of its steps. */
export async function pushIfAsked(context: SyncContext): Promise<boolean> {
  if (!context.takePushRequest()) return false;
  await push(context);
  await followHints(context, push);
  return true;
}

export function isWaiting(entry: Entry): boolean {
  return entry.finishedAt === null && entry.discardedAt === null && !needsUser(entry);
}

/** One that may have arrived is not rejected, since a retry would then send it without looking. */
function leaveToUser(context: SyncContext, entry: Entry): void {
  const reason = 'Its collection is no longer on the platform.';
  const mayDouble = entry.state === 'unknown' && KINDS[entry.op].canDouble;
  if (!mayDouble) return reject({ context, entry }, reason);
  const error = `${reason} Satchel cannot tell whether this arrived before that.`;
  moveEntry(context.store, entry, { candidates: [], error });
}

export async function send(context: SyncContext, entry: Entry): Promise<void> {
  const { store } = context;
  const collection = store.catalog().find(entry.connectionId, entry.collectionId);
  if (!collection) return leaveToUser(context, entry);
  try {
    // Unsent work on an excluded field is sent like any other.
    await SENDERS[kindOf(entry, collection)]({ context, collection: wholeOf(collection), entry });
  } catch (error) {
    if (!isIsolated(error)) throw error;
    // A read before the write failed. If the write itself did, the entry has moved on and says so.
    const isHopeless = isLasting(error) || collection.unreadable?.code === 'not-found';
    const isFinal = isHopeless && (entry.state === 'pending' || entry.op !== 'create');
    moveEntry(store, entry, { state: isFinal ? 'rejected' : entry.state, error: error.message });
  }
}
