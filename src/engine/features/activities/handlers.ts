import { z } from 'zod';
import { fieldById } from '../../../domain/collections.ts';
import { invalidInput, SatchelError } from '../../../domain/errors.ts';
import { isRewritable, type Entry } from '../../../domain/outbox.ts';
import { reminderOption, type Reminder } from '../../../domain/activities/reminders.ts';
import { changesSchema, refSchema } from '../../../domain/value-schemas.ts';
import { openEntries } from '../../../store/journal/outbox.ts';
import { discard } from '../../../sync/outbox/decisions.ts';
import { activityChanges, isActivityCollection } from './activity-values.ts';
import type { EngineContext, ReadContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import {
  connectionAddress,
  connectionAt,
  findRecord,
  recordAddress,
  recordAt,
} from '../../runtime/lookups.ts';
import { endingDraft, fromDraft } from '../drafts/ending.ts';
import { entryView } from '../outbox/entry-view.ts';
import { presenterFor } from '../records/presenter.ts';
import { announceWork, save, saveEdit } from '../records/saving.ts';
import { activityCollection, saveNewActivity } from './scheduling.ts';
import type { Saved } from '../records/views.ts';
import type { Scheduling } from './views.ts';

const USUAL_REMINDERS: readonly Reminder[] = [
  { channel: 'email', amount: 15, unit: 'minute' },
  { channel: 'email', amount: 1, unit: 'hour' },
  { channel: 'email', amount: 1, unit: 'day' },
  { channel: 'text', amount: 15, unit: 'minute' },
  { channel: 'text', amount: 1, unit: 'hour' },
];

const activityInput = z.object({
  /** An id, the platform's name or the label; free text where the connection has no types. */
  type: z.string().trim().min(1, 'An activity needs a type.'),
  /** ISO 8601. Without an offset it is in the user's zone. */
  due: z.string().trim().min(1, 'An activity needs a due time.'),
  note: z.string().optional(),
  /** An id, email or name. The connected user by default. */
  assignee: z.string().optional(),
  role: z.string().optional(),
  reminders: z.array(z.string()).readonly().optional(),
  links: z.array(refSchema).readonly(),
});

export const activityHandlers = {
  /** The activity's change that was refused, if it has one. */
  getRefusedEntry: handler({ window: true }, recordAddress, (context: ReadContext, address) => {
    const recordId = findRecord(context, address)?.id ?? address.id;
    const entry = openEntries(context.store.journal, { ...address, recordId }).find(
      ({ op, state }) => state === 'rejected' && op !== 'attach',
    );
    return entry ? entryView(context, presenterFor(context), entry) : null;
  }),

  getScheduling: handler(
    { window: true },
    connectionAddress,
    (context: ReadContext, { connectionId }): Scheduling => {
      const connection = connectionAt(context, connectionId);
      const collection = activityCollection(context, connection);
      if ('code' in collection) {
        const canMap = collection.code === 'unmapped';
        return { available: false, reason: collection.message, canMap };
      }
      const mapping = collection.event;
      const team = context.store.catalog().teamOf(connectionId);
      const linkFields = collection.fields.filter(({ id }) => mapping.links.includes(id));
      const targets = linkFields.flatMap(({ target }) => target ?? []);
      return {
        available: true,
        types: mapping.types ?? null,
        typeIsFixed: fieldById(collection, mapping.type)?.createOnly === true,
        dateOnly: fieldById(collection, mapping.at)?.type === 'date',
        takesNote: mapping.note !== undefined,
        people: mapping.assignee ? team.people.filter(({ inactive }) => !inactive) : [],
        roles: mapping.role ? team.roles : [],
        me: connection.account.user,
        reminders: mapping.reminders ? USUAL_REMINDERS.map(reminderOption) : [],
        manyLinks: linkFields.length > 1 || linkFields.some(({ multiple }) => multiple),
        linkable: targets.length === linkFields.length ? targets : null,
      };
    },
  ),

  scheduleActivity: handler(
    { window: true },
    activityInput.extend({ ...connectionAddress.shape, ...fromDraft }),
    (context: EngineContext, { connectionId, draftId, ...input }): Saved => {
      const connection = connectionAt(context, connectionId);
      const collection = activityCollection(context, connection);
      if ('code' in collection) throw new SatchelError(collection.code, collection.message);
      const links = collection.event.links.length > 0 ? input.links : [];
      const values = activityChanges(context, collection, { ...input, links }, {});
      const saved = endingDraft(context, draftId, () =>
        saveNewActivity(context, collection, values, draftId),
      );
      if (links.length === input.links.length) return saved;
      const unlinked = `${connection.name}'s activities have no link field, so this one is on the agenda but on no record's timeline.`;
      return { ...saved, warnings: [...saved.warnings, unlinked] };
    },
  ),

  /** Reschedules, reassigns or relinks. Pass only what the user changed; `seen` as in `editRecord`. */
  updateActivity: handler(
    { window: true },
    activityInput
      .partial()
      .extend({ ...recordAddress.shape, ...fromDraft, seen: changesSchema.optional() }),
    (context: EngineContext, input): Saved => {
      const record = recordAt(context, input);
      if (!isActivityCollection(record.collection)) throw invalidInput('That is not an activity.');
      const changes = activityChanges(context, record.collection, input, record.values);
      return endingDraft(context, input.draftId, () =>
        saveEdit(context, record, changes, input.seen),
      );
    },
  ),

  /** It stays in view, marked, until the platform confirms. One never sent is removed at once. */
  cancelActivity: handler(
    { window: true },
    recordAddress,
    (context: EngineContext, address): void => {
      const { store, clock } = context;
      const record = recordAt(context, address);
      if (!presenterFor(context).event(record)?.canCancel) {
        throw new SatchelError(
          'unsupported',
          `“${record.title}” cannot be cancelled from Satchel.`,
        );
      }
      const unsent = (): Entry[] => openEntries(store.journal, { ...address, recordId: record.id });
      const [first] = unsent();
      if (first?.op === 'create' && isRewritable(first)) {
        discard(store, first, clock.now());
        for (const edit of unsent()) discard(store, edit, clock.now());
        return announceWork(context, address.connectionId);
      }
      save(context, { op: 'delete', collection: record.collection, record, changes: {} });
    },
  ),
};
