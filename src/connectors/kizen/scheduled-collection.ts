import type { ActivityType, Collection } from '../../domain/collections.ts';
import type { Option } from '../../domain/fields.ts';
import { reminderOption, type Reminder } from '../../domain/activities/reminders.ts';
import { fixedField, typeField } from './fixed-fields.ts';

export const SCHEDULED_ID = 'scheduled_activities';
export const SCHEDULED_ROUTE = '/activities/scheduled-activity';

/** The ones on offer. Kizen takes any amount. */
const COMMON_REMINDERS: readonly Reminder[] = (['email', 'text'] as const).flatMap((channel) => [
  { channel, amount: 15, unit: 'minute' },
  { channel, amount: 1, unit: 'hour' },
  { channel, amount: 1, unit: 'day' },
]);

export function scheduledCollection(
  types: readonly ActivityType[],
  roles: readonly Option[],
): Collection {
  const internal = { readOnly: true, system: true, hidden: true };
  return {
    id: SCHEDULED_ID,
    name: SCHEDULED_ID,
    title: 'Scheduled activities',
    singular: 'Scheduled activity',
    auxiliary: true,
    fields: [
      { ...typeField(types), required: true, createOnly: true },
      fixedField('due', { label: 'Due', type: 'datetime', required: true }),
      fixedField('note', { label: 'Note', type: 'longtext' }),
      fixedField('assignee', { label: 'Assigned to', type: 'person' }),
      fixedField('role', { label: 'Role', type: 'choice', options: roles }),
      fixedField('links', { label: 'Linked records', type: 'link', multiple: true }),
      fixedField('reminders', {
        label: 'Reminders',
        type: 'choice',
        multiple: true,
        options: COMMON_REMINDERS.map(reminderOption),
      }),
      fixedField('completed_at', { label: 'Completed', type: 'datetime', readOnly: true }),
      fixedField('logged_id', { label: 'Logged activity', type: 'text', ...internal }),
      fixedField('original_due', { label: 'First due', type: 'datetime', ...internal }),
    ],
    titleFields: [['type']],
    event: {
      kind: 'scheduled',
      at: 'due',
      links: ['links'],
      type: 'type',
      types,
      note: 'note',
      assignee: 'assignee',
      role: 'role',
      reminders: 'reminders',
      done: [{ field: 'completed_at' }, { field: 'logged_id' }],
      outcome: 'logged_id',
    },
    // What a thin row leaves out can change without moving its fingerprint.
    recheckStubs: true,
    can: { create: true, update: true, delete: true },
    webQuery: 'view_scheduled_activity_id={id}',
  };
}
