import { z } from 'zod';
import { COMMENT_ACTION, fieldById } from '../../../domain/collections.ts';
import { SatchelError } from '../../../domain/errors.ts';
import type { Option } from '../../../domain/fields.ts';
import { findByName } from '../../../domain/names.ts';
import { textToHtml } from '../../../domain/plain-text.ts';
import { refsOf, type Value } from '../../../domain/values.ts';
import type { StoredCollection } from '../../../store/mirror/catalog.ts';
import type { StoredRecord } from '../../../store/mirror/records.ts';
import { entriesActingOn } from '../../../sync/outbox/dependencies.ts';
import type { EngineContext, ReadContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import { connectionAt, recordAddress, recordAt } from '../../runtime/lookups.ts';
import { endingDraft, fromDraft } from '../drafts/ending.ts';
import { saveNew } from './saving.ts';
import type { RecordOffers, Saved } from './views.ts';

// A comment or an action is a new record in the history, so it travels like any other create.

function writableHistory(
  { store }: ReadContext,
  { collection, pending }: StoredRecord,
): StoredCollection | null {
  if (!collection.history || pending?.op === 'delete') return null;
  const history = store.catalog().find(collection.connectionId, collection.history.collectionId);
  return history?.can.create ? history : null;
}

/** A record that cannot be edited may still offer commenting, as an action of its own. */
function takesComments({ collection, locked, values }: StoredRecord): boolean {
  const offered = refsOf(values[collection.history?.offered ?? '']);
  return !locked || offered.some(({ id }) => id === COMMENT_ACTION);
}

function actionsOpenTo(
  { store }: ReadContext,
  record: StoredRecord,
  history: StoredCollection,
): Option[] {
  const { actions = [], offered = '' } = record.collection.history ?? {};
  const last = entriesActingOn(store, history.connectionId, record.id)
    .flatMap(({ changes }) => refsOf(changes[history.event?.type ?? '']))
    .findLast(({ id }) => id !== COMMENT_ACTION);
  const open = record.values[offered];
  // Unsent work may change which actions are open, and only the platform knows how.
  if (last || record.pending || open === undefined)
    return actions.filter(({ id }) => id !== last?.id);
  return actions.filter(({ id }) => refsOf(open).some((ref) => ref.id === id));
}

interface ActionInput {
  readonly action: string;
  readonly comment?: string;
  readonly draftId?: string;
}

function saveInHistory(
  context: EngineContext,
  record: StoredRecord,
  history: StoredCollection,
  { action, comment = '', draftId }: ActionInput,
): Saved {
  const { event, actsOn, connectionId } = history;
  const me = connectionAt(context, connectionId).account.user;
  const parts: [string | undefined, Value | null][] = [
    [actsOn, [{ id: record.id }]],
    [event?.type, [{ id: action }]],
    [event?.note, fieldById(history, event?.note)?.type === 'html' ? textToHtml(comment) : comment],
    [event?.at, new Date(context.clock.now()).toISOString()],
    [event?.assignee, me && [{ id: me.id, label: me.name }]],
  ];
  const values = parts.flatMap(([id, value]) => (id ? [[id, value] as const] : []));
  return saveNew(context, history, Object.fromEntries(values), draftId);
}

export function saveAction(
  context: EngineContext,
  record: StoredRecord,
  input: ActionInput,
): Saved {
  const history = writableHistory(context, record);
  const open = history ? actionsOpenTo(context, record, history) : [];
  if (!history || open.length === 0) {
    throw new SatchelError('unsupported', `“${record.title}” has no actions to run now.`);
  }
  const chosen = findByName(open, input.action, {
    kind: 'available action',
    namesOf: ({ id, label }) => [id, label],
  });
  return saveInHistory(context, record, history, { ...input, action: chosen.id });
}

export const commentHandlers = {
  getOffers: handler(
    { window: true },
    recordAddress,
    (context: ReadContext, address): RecordOffers => {
      const record = recordAt(context, address);
      const history = writableHistory(context, record);
      return {
        canComment: history !== null && takesComments(record),
        actions: history ? actionsOpenTo(context, record, history) : [],
      };
    },
  ),

  addComment: handler(
    { window: true },
    recordAddress.extend({
      text: z.string().trim().min(1, 'A comment needs some text.'),
      ...fromDraft,
    }),
    (context: EngineContext, { text, draftId, ...address }): Saved => {
      const record = recordAt(context, address);
      const history = writableHistory(context, record);
      if (!history || !takesComments(record)) {
        throw new SatchelError('unsupported', `“${record.title}” takes no comments from Satchel.`);
      }
      const input = { action: COMMENT_ACTION, comment: text, draftId };
      return endingDraft(context, draftId, () => saveInHistory(context, record, history, input));
    },
  ),

  /** `action` is an id or a label. */
  runAction: handler(
    { window: true },
    recordAddress.extend({ action: z.string(), comment: z.string().optional() }),
    (context: EngineContext, { action, comment, ...address }): Saved =>
      saveAction(context, recordAt(context, address), { action, comment }),
  ),
};
