import type { Collection } from '../../domain/collections.ts';
import { parseReminder } from '../../domain/activities/reminders.ts';
import {
  applyChanges,
  isEmpty,
  refsOf,
  sameValue,
  type Changes,
  type Ref,
  type Values,
} from '../../domain/values.ts';
import type { Labels } from '../http/reasons.ts';
import { refusal, type JsonObject } from '../wire-values.ts';
import { encodeField, refsFor, writableField } from './encode.ts';

export const SCHEDULED_LABELS: Labels = {
  activity_object_id: 'Type',
  due_datetime: 'Due',
  original_due_datetime: 'Due',
  note: 'Note',
  employee_id: 'Assigned to',
  role_id: 'Role',
  associated_entities: 'Linked records',
  notifications: 'Reminders',
};

export function createBody(collection: Collection, values: Values): JsonObject {
  if (isEmpty(values.type)) throw refusal('Choose a type for this activity.');
  checkAssigned(values);
  const body = bodyOf(collection, { due: null, ...values }, {});
  // It survives rescheduling, so a create whose reply was lost can still be found.
  return { ...body, original_due_datetime: body.due_datetime };
}

export function updateBody(collection: Collection, current: Values, changes: Changes): JsonObject {
  const { type, ...rest } = changes;
  if (type !== undefined && !sameValue(type, current.type)) {
    throw refusal("Kizen cannot change an activity's type. Cancel it and schedule a new one.");
  }
  if ('links' in rest && isEmpty(rest.links) && !isEmpty(current.links)) {
    throw refusal(
      "Kizen cannot remove an activity's last linked record. Link another record in its place, " +
        'or cancel the activity.',
    );
  }
  if ('assignee' in rest || 'role' in rest) checkAssigned(applyChanges(current, rest));
  return bodyOf(collection, rest, current);
}

function checkAssigned({ assignee, role }: Values): void {
  if (isEmpty(assignee) && isEmpty(role)) {
    throw refusal('Kizen needs an activity to be assigned. Choose a person or a role.');
  }
}

function bodyOf(collection: Collection, changes: Changes, current: Values): JsonObject {
  if (!isEmpty(changes.assignee) && !isEmpty(changes.role)) {
    throw refusal('Kizen assigns an activity to a person or to a role, not both. Choose one.');
  }
  const body: Record<string, unknown> = {};
  for (const [fieldId, value] of Object.entries(changes)) {
    const field = writableField(collection, fieldId);
    const refs = (): readonly Ref[] => refsFor(field, value);
    switch (fieldId) {
      case 'type':
        body.activity_object_id = refs()[0]?.id;
        break;
      case 'due':
        if (isEmpty(value)) throw refusal('Kizen needs a due date and time for an activity.');
        body.due_datetime = encodeField(field, value);
        break;
      case 'note':
        body.note = encodeField(field, value) ?? '';
        break;
      // Setting either of these clears the other, so an emptied one is left out.
      case 'assignee':
        body.employee_id = refs()[0]?.id;
        break;
      case 'role':
        body.role_id = refs()[0]?.id;
        break;
      case 'links':
        body.associated_entities = refs().map((link) => toEntity(link, refsOf(current.links)));
        break;
      case 'reminders':
        body.notifications = refs().map(toNotification);
        break;
    }
  }
  return body;
}

function toEntity(link: Ref, existing: readonly Ref[]): JsonObject {
  const objectId = link.collection ?? existing.find(({ id }) => id === link.id)?.collection;
  if (!objectId) {
    throw refusal(
      `Satchel cannot tell where ${link.label ?? 'a linked record'} is. Link it again.`,
    );
  }
  return { custom_object: { id: objectId }, entity: { id: link.id } };
}

function toNotification({ id }: Ref): JsonObject {
  const reminder = parseReminder(id);
  if (!reminder) throw refusal('One of the reminders is not one Kizen can send. Choose it again.');
  return { type: reminder.channel, time_amount: reminder.amount, time_unit: reminder.unit };
}
