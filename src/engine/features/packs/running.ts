import { addDays } from '../../../domain/agenda.ts';
import { invalidInput, SatchelError } from '../../../domain/errors.ts';
import { presetValues } from '../../../domain/packs/presets.ts';
import type { OfferedAction } from '../../../domain/packs/offered-action.ts';
import { checkCondition } from '../../../domain/query/check.ts';
import { allOf, type Condition } from '../../../domain/query/condition.ts';
import { matcherFor } from '../../../domain/query/evaluate.ts';
import { checkMirrored, leftOutOf } from '../../../domain/query/left-out.ts';
import { ID_FIELD } from '../../../domain/query/source.ts';
import { viewSchema } from '../../../domain/query/view.ts';
import { dayOf } from '../../../domain/time.ts';
import type { StoredRecord } from '../../../store/mirror/records.ts';
import { pageKeys } from '../../../store/query/rows.ts';
import type { EngineContext, ReadContext } from '../../runtime/context.ts';
import { activityHandlers } from '../activities/handlers.ts';
import { connectionAt } from '../../runtime/lookups.ts';
import { presenterFor } from '../records/presenter.ts';
import { queryAt } from '../queries/queries.ts';
import { saveEdit } from '../records/saving.ts';
import type { Saved } from '../records/views.ts';

/** Ids compare like any text, without case, so a few records may share one. */
const NAMESAKES = 100;

function needsOtherRecords(condition: Condition): boolean {
  if (condition.kind === 'field') return false;
  if (condition.kind === 'not') return needsOtherRecords(condition.where);
  return 'of' in condition ? condition.of.some(needsOtherRecords) : true;
}

function fits(context: ReadContext, record: StoredRecord, condition: Condition): boolean {
  const { connectionId, id: collectionId } = record.collection;
  const query = queryAt(context, { connectionId, collectionId });
  checkCondition(condition, query.source, query.scope);
  if (leftOutOf(condition, query.source, query.scope)) return false;
  if (!needsOtherRecords(condition)) return matcherFor(condition, query.source, query)(record);
  const itself = {
    kind: 'field',
    field: ID_FIELD.id,
    operator: 'is',
    values: [record.id],
  } as const;
  const view = {
    ...viewSchema.parse({ connectionId, collectionId }),
    condition: allOf(itself, condition),
  };
  return pageKeys(query, view, 0, NAMESAKES).includes(record.key);
}

export function isOnOffer(
  context: ReadContext,
  record: StoredRecord,
  action: OfferedAction,
): boolean {
  if ('set' in action.effect && !presenterFor(context).record(record).canEdit) return false;
  return fits(context, record, action.precondition);
}

export async function runPackAction(
  context: EngineContext,
  record: StoredRecord,
  actionId: string,
): Promise<Saved> {
  const { collection } = record;
  const { connectionId } = collection;
  const action = collection.shortcuts?.find(({ id }) => id === actionId);
  if (!action) throw new SatchelError('not-found', 'The pack no longer has that action.');
  const { source, scope } = queryAt(context, { connectionId, collectionId: collection.id });
  checkMirrored(action.precondition, source, scope);
  if (!isOnOffer(context, record, action))
    throw invalidInput(`“${action.label}” does not apply to “${record.title}” as it is now.`);
  const { effect } = action;
  const [now, zone] = [context.clock.now(), context.clock.zone()];
  if ('set' in effect) {
    const me = connectionAt(context, connectionId).account.user;
    return saveEdit(context, record, presetValues(collection, effect.set, { me, now, zone }));
  }
  const day = addDays(dayOf(now, zone), effect.inDays);
  return activityHandlers.scheduleActivity.run(context, {
    connectionId,
    type: effect.type,
    due: effect.at ? `${day}T${effect.at}` : day,
    note: effect.note,
    links: [{ id: record.id }],
  });
}
