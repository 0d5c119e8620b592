import { platformById } from '../../../connectors/registry.ts';
import { MAPPING_PARTS } from '../../../domain/activities/activity-parts.ts';
import { fieldById } from '../../../domain/collections.ts';
import type { Connection } from '../../../domain/connections.ts';
import { checkEdit, isEditable } from '../../../domain/edits.ts';
import type { Problem } from '../../../domain/errors.ts';
import type { Field } from '../../../domain/fields.ts';
import { defaultValues } from '../../../domain/packs/presets.ts';
import { applyChanges, pickValues, type Changes } from '../../../domain/values.ts';
import { savedSchema } from '../../../store/journal/connections.ts';
import { isActivityCollection, type ActivityCollection } from './activity-values.ts';
import type { EngineContext, ReadContext } from '../../runtime/context.ts';
import { connectionAt } from '../../runtime/lookups.ts';
import { save, withCheckedRefs } from '../records/saving.ts';
import type { MappingView } from './views.ts';
import type { Saved } from '../records/views.ts';

/** The collection that takes a connection's new activities, or why there is none. */
export function activityCollection(
  { store }: ReadContext,
  { id, name, platform, settings }: Connection,
): ActivityCollection | Problem {
  const { mapsActivities } = platformById(platform);
  const because = (cause: string): Problem => ({
    code: mapsActivities ? 'unmapped' : 'unsupported',
    message: `${name} cannot schedule, because ${cause}`,
  });
  // One that the platform stopped listing keeps its last definition, mapping included.
  const known = store.catalog().of(id).filter(isActivityCollection);
  const collection = known.find(({ unreadable }) => !unreadable) ?? known[0];
  const isGone = mapsActivities && collection?.unreadable?.code === 'not-found';
  if (!collection || isGone || (mapsActivities && !settings.activities)) {
    const problem = savedSchema(store.journal, id)?.mappingProblem;
    return because(
      problem
        ? `its activity mapping no longer fits. ${problem}`
        : 'no collection is mapped to activities.',
    );
  }
  if (!collection.can.create) return because(`it cannot create ${collection.title}.`);
  if (collection.event.types?.length === 0) return because('it has no activity types.');
  const unfilled = mapsActivities && requiredButUnmapped(collection);
  if (unfilled)
    return because(`${collection.title} requires ${unfilled.label}, which is not mapped.`);
  return collection;
}

function requiredButUnmapped({ fields, event }: ActivityCollection): Field | undefined {
  const filled = [event.type, event.at, event.note, event.assignee, ...event.links];
  return fields.find(
    (field) =>
      field.required &&
      field.type !== 'boolean' &&
      isEditable(field, null) &&
      !filled.includes(field.id),
  );
}

/** `values` come from `activityChanges`, which has checked the links, unmirrored ones included. */
export function saveNewActivity(
  context: EngineContext,
  collection: ActivityCollection,
  values: Changes,
  draftId?: string,
): Saved {
  const { assignee, links } = collection.event;
  const [now, zone] = [context.clock.now(), context.clock.zone()];
  const me = connectionAt(context, collection.connectionId).account.user;
  const toMe = assignee && me ? { [assignee]: [{ id: me.id, label: me.name }] } : {};
  const given = { ...defaultValues(collection, { me, now, zone }), ...toMe, ...values };
  const checkedLinks = applyChanges({}, pickValues(values, links));
  const wanted = withCheckedRefs(context, collection, checkedLinks, given);
  const { changes, warnings } = checkEdit(collection, null, wanted, zone);
  return save(context, { id: draftId, op: 'create', collection, record: null, changes }, warnings);
}

export function mappingView({ store }: ReadContext, connection: Connection): MappingView | null {
  const { id, settings } = connection;
  const collection = store.catalog().find(id, settings.activities ?? '');
  if (!collection) return null;
  const parts = MAPPING_PARTS.map(({ key, label }) => ({
    key,
    label,
    field: fieldById(collection, settings[key])?.label ?? null,
  }));
  return { collectionId: collection.id, title: collection.title, parts };
}
