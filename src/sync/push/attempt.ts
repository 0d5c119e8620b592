import { MINUTE, SECOND } from '../../domain/clock.ts';
import { fieldById } from '../../domain/collections.ts';
import { RemoteError, SatchelError, toProblem } from '../../domain/errors.ts';
import type { Entry } from '../../domain/outbox.ts';
import { fieldsNamedIn } from '../../domain/refusals.ts';
import { refsOf, type Changes } from '../../domain/values.ts';
import type { StoredCollection } from '../../store/mirror/catalog.ts';
import { removeRemote } from '../../store/overlay.ts';
import { unlessForbidden, type SyncContext } from '../context.ts';
import { moveEntry } from '../outbox/entries.ts';
import { oncePerPush } from './push-memory.ts';
import { readOrGone } from './reread.ts';

/** Some platforms answer bad input with a plain 500 or a 409, which no retry cures. */
const MAX_SERVER_FAULTS = 5;

/** A write can take about two seconds to show in reads. */
const SETTLE_MS = 3 * SECOND;

export interface Attempt {
  readonly context: SyncContext;
  readonly collection: StoredCollection;
  readonly entry: Entry;
}

export async function letWritesSettle({ context }: Attempt): Promise<void> {
  await context.clock.sleep(SETTLE_MS, context.signal);
  context.signal.throwIfAborted();
}

/** A failure of one request that asking again will not cure. */
export function isLasting(error: unknown): boolean {
  const lasting = ['forbidden', 'not-found', 'too-large', 'refused'];
  return error instanceof RemoteError && lasting.includes(error.code);
}

/** A search that can never work must not keep the entry from going. */
export function cannotLook(error: unknown): null {
  if (isLasting(error) || (error instanceof RemoteError && error.status === 500)) return null;
  throw error;
}

export function reject(
  { context, entry }: Pick<Attempt, 'context' | 'entry'>,
  reason: string,
): void {
  moveEntry(context.store, entry, { state: 'rejected', error: reason, refused: [] });
}

/** Many entries link to the same record, so a push reads it once a minute. */
function exists(context: SyncContext, collection: StoredCollection, id: string): Promise<boolean> {
  const minute = Math.floor(context.clock.now() / MINUTE);
  return oncePerPush(
    context,
    ['exists', collection.id, id, minute],
    async () => (await unlessForbidden(readOrGone(context, collection, id), true)) !== null,
  );
}

/** Why these changes cannot be sent as they are, or null. */
export async function reasonNotToSend(attempt: Attempt, changes: Changes): Promise<string | null> {
  const { context, collection, entry } = attempt;
  if (entry.serverFaults >= MAX_SERVER_FAULTS) {
    return `The platform failed on this ${entry.serverFaults} times. ${entry.error ?? ''}`.trim();
  }
  for (const [fieldId, value] of Object.entries(changes)) {
    const field = fieldById(collection, fieldId);
    if (!field) return 'One of the edited fields no longer exists on the platform.';
    if (field.readOnly) return `${field.label} can no longer be changed.`;
    if (field.type !== 'link') continue;
    const linkedBefore = new Set(refsOf(entry.base[fieldId]).map(({ id }) => id));
    for (const ref of refsOf(value).filter(({ id }) => !linkedBefore.has(id))) {
      const targetId = ref.collection ?? field.target ?? '';
      const target = context.store.catalog().find(entry.connectionId, targetId);
      // Not every platform refuses a link to nothing, and work filed there is as good as lost.
      if (target && !(await exists(context, target, ref.id))) {
        removeRemote(context.store, target, [ref.id]);
        return `The linked record ${ref.label ? `“${ref.label}” ` : ''}was deleted, or you can no longer see it.`;
      }
    }
  }
  return null;
}

/**
 * Makes one write, with `sending` on disk first. Gives null, having sent nothing, when the user
 * changed the entry meanwhile, and also when the platform refused. Other failures are recorded on
 * the entry and thrown.
 */
export async function write<T>(
  { context, collection, entry }: Attempt,
  patch: Partial<Entry>,
  request: () => Promise<T>,
): Promise<{ readonly sent: Entry; readonly reply: T } | null> {
  context.signal.throwIfAborted();
  const sent = moveEntry(context.store, entry, {
    ...patch,
    state: 'sending',
    refused: [],
    sentAt: context.clock.now(),
  });
  if (!sent) return null;
  context.changed('outbox');
  try {
    return { sent, reply: await request() };
  } catch (error) {
    const state = stateAfter(error);
    const remote = error instanceof RemoteError ? error : null;
    const isFault = remote?.status === 500 || remote?.status === 409;
    moveEntry(context.store, sent, {
      state,
      error: context.signal.aborted ? null : toProblem(error).message,
      serverFaults: sent.serverFaults + Number(isFault),
      refused:
        state === 'rejected'
          ? fieldsNamedIn(collection, toProblem(error).message, Object.keys(sent.changes))
          : [],
      offer: remote?.offer ?? null,
    });
    if (state === 'rejected') return null;
    throw error;
  }
}

function stateAfter(error: unknown): Entry['state'] {
  if (!(error instanceof RemoteError)) {
    // A connector raises these while building the request.
    const neverLeft =
      error instanceof SatchelError && ['invalid-input', 'unsupported'].includes(error.code);
    return neverLeft ? 'rejected' : 'unknown';
  }
  if (error.code === 'refused') return 'rejected';
  if (!error.surelyNotApplied) return 'unknown';
  return isLasting(error) ? 'rejected' : 'pending';
}
