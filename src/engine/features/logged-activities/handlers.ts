import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { platformById } from '../../../connectors/registry.ts';
import {
  fieldById,
  isLoggedCollection,
  type LoggedCollection,
} from '../../../domain/collections.ts';
import { invalidInput, SatchelError } from '../../../domain/errors.ts';
import { closingAction, doneChanges } from '../../../domain/logged-activities/completion.ts';
import {
  loggedActivityDraftSchema,
  type LoggedActivityDraft,
} from '../../../domain/logged-activities/draft.ts';
import { asMappable } from '../../../domain/logged-activities/delivered.ts';
import { noteText } from '../../../domain/logged-activities/matching.ts';
import { textToHtml } from '../../../domain/plain-text.ts';
import { pickValues, refsOf, type Changes, type Ref } from '../../../domain/values.ts';
import { savedSchema } from '../../../store/journal/connections.ts';
import { entryById } from '../../../store/journal/outbox.ts';
import type { StoredRecord } from '../../../store/mirror/records.ts';
import { releaseHeld } from '../../../sync/outbox/held.ts';
import type { EngineContext, ReadContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import { saveLoggedActivity, singularsOf } from './saving.ts';
import { liveLinks } from '../activities/unmirrored-links.ts';
import { connectionAddress, connectionAt, recordAddress, recordAt } from '../../runtime/lookups.ts';
import { presenterFor } from '../records/presenter.ts';
import { announceWork, saveEdit } from '../records/saving.ts';
import type { Saved } from '../records/views.ts';
import { endingDraft, fromDraft } from '../drafts/ending.ts';
import { saveAction } from '../records/comment-handlers.ts';

/** What the logging form may offer for one connection. */
export interface Logging {
  /** One per activity type. Empty where the platform logs nothing apart. */
  readonly collections: readonly LoggedCollection[];
  readonly platformTitle: string;
  readonly personId: string | null;
  readonly singulars: Readonly<Record<string, string>>;
}

const byId = z.object({ id: z.string() });

function withAddedNote({ collection, values }: StoredRecord, note: string): Changes {
  if (!note) return {};
  const field = fieldById(collection, collection.event?.note);
  if (!field) throw invalidInput(`${collection.title} has no field for a note.`);
  const before = values[field.id];
  const old = typeof before === 'string' ? before : '';
  const gap = field.type === 'text' ? ' · ' : '\n\n';
  const text = field.type === 'html' ? old + textToHtml(note) : old ? old + gap + note : note;
  return { [field.id]: text };
}

export const loggingHandlers = {
  getLogging: handler(
    { window: true },
    connectionAddress,
    (context: ReadContext, { connectionId }): Logging => {
      const { platform, account } = connectionAt(context, connectionId);
      const collections = context.store.catalog().of(connectionId).filter(isLoggedCollection);
      return {
        collections: collections.filter(({ unreadable }) => unreadable?.code !== 'not-found'),
        platformTitle: platformById(platform).title,
        personId: account.user?.id ?? null,
        singulars: singularsOf(context, connectionId),
      };
    },
  ),

  /** The records that an activity starts out linked to when it is logged or followed up. */
  getLiveLinks: handler({ window: true }, recordAddress, (context: ReadContext, address): Ref[] =>
    liveLinks(context, recordAt(context, address)),
  ),

  /** A draft that corrects the unsent logged activity in an outbox entry. It is not stored. */
  draftFromLoggedActivity: handler(
    { window: true },
    byId,
    ({ store }: ReadContext, { id }): LoggedActivityDraft => {
      const entry = entryById(store.journal, id);
      const collection = store.catalog().find(entry?.connectionId ?? '', entry?.collectionId ?? '');
      if (!entry || !isLoggedCollection(collection))
        throw invalidInput('That is not a logged activity.');
      const { changes } = entry;
      const { event, logForm } = collection;
      const at = changes[event.at];
      const own = logForm.fields.filter(({ linked }) => !linked).map((field) => field.id);
      return {
        form: 'log',
        id: randomUUID(),
        connectionId: entry.connectionId,
        collectionId: collection.id,
        completes: refsOf(changes[logForm.completes])[0] ?? null,
        replaces: id,
        at: typeof at === 'string' ? at : '',
        links: event.links.flatMap((fieldId) => refsOf(changes[fieldId])),
        note: noteText(collection, changes),
        entered: pickValues(changes, own),
        seen: {},
      };
    },
  ),

  logActivity: handler(
    { window: true },
    loggedActivityDraftSchema,
    (context: EngineContext, draft) => {
      const { entry, warnings } = saveLoggedActivity(context, draft);
      const { id: entryId, state } = entry;
      return { entryId, held: state === 'held', asksFirst: state === 'unknown', warnings };
    },
  ),

  /** What the form for a connection's delivery chooses among, in the platform's own words. */
  getDeliveryOptions: handler(
    { window: true },
    connectionAddress,
    (context: ReadContext, { connectionId }) => {
      const { title, delivery } = platformById(connectionAt(context, connectionId).platform);
      const { collections = [] } = savedSchema(context.store.journal, connectionId) ?? {};
      return { platform: { title, delivery }, collections: collections.map(asMappable) };
    },
  ),

  /** Lets go those that were held for entering by hand, after the way of delivery has changed. */
  sendHeldLoggedActivities: handler(
    { window: true },
    connectionAddress,
    (context: EngineContext, { connectionId }) => {
      const released = releaseHeld(context.store, connectionAt(context, connectionId).id);
      announceWork(context, connectionId);
      context.announce('connections');
      return { released };
    },
  ),

  /** Marks a mapped activity done. The note joins its own, or goes with its closing action. */
  completeActivity: handler(
    { window: true },
    recordAddress.extend({ note: z.string().trim().default(''), ...fromDraft }),
    (context: EngineContext, { note, draftId, ...address }): Saved => {
      const record = recordAt(context, address);
      const event = presenterFor(context).event(record);
      if (event?.completion !== 'mark') {
        const cause =
          event?.completion === 'log'
            ? 'is completed by logging it in the app'
            : event?.status === 'done'
              ? 'is already done'
              : 'cannot be completed from Satchel';
        throw new SatchelError('unsupported', `“${record.title}” ${cause}.`);
      }
      const action = closingAction(record.collection)?.id;
      return endingDraft(context, draftId, () => {
        if (action) return saveAction(context, record, { action, comment: note, draftId });
        const done = doneChanges(record.collection, context.clock.now());
        return saveEdit(context, record, { ...done, ...withAddedNote(record, note) });
      });
    },
  ),
};
