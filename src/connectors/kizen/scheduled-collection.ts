import type { ActivityType, Collection } from '../../domain/collections.ts';
import type { Field, Option } from '../../domain/fields.ts';
import { parseReminder, reminderOption, type Reminder } from '../../domain/activities/reminders.ts';
import type { Ref } from '../../domain/values.ts';
import type { RemoteRecord } from '../connector.ts';
import { decodeValue, filledValues, isObject, toInstant, toRefs, toText } from '../wire-values.ts';
import { toLinks, toNamedRefs } from './decode.ts';
import { toRecord, type Row } from './resource.ts';

export const SCHEDULED_ID = 'scheduled_activities';
export const SCHEDULED_ROUTE = '/activities/scheduled-activity';

/** The ones on offer. Kizen takes any amount. */
const COMMON_REMINDERS: readonly Reminder[] = (['email', 'text'] as const).flatMap((channel) => [
  { channel, amount: 15, unit: 'minute' },
  { channel, amount: 1, unit: 'hour' },
  { channel, amount: 1, unit: 'day' },
]);

/** Kizen's activities have fixed keys rather than fields, so Satchel names them itself. */
export function fixedField(id: string, details: Omit<Field, 'id' | 'name'>): Field {
  return { id, name: id, ...details };
}

export function typeField(types: readonly ActivityType[]): Field {
  const options = types.map(({ id, label }) => ({ id, label }));
  return fixedField('type', { label: 'Type', type: 'choice', options });
}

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

const MIRRORED_KEYS = [
  'activity_object',
  'due_datetime',
  'original_due_datetime',
  'note',
  'employee',
  'role',
  'associated_entities',
  'notifications',
  'completed_at',
  'logged_activity_id',
  'access',
];

/** Whether a listed row holds all that a single read would give the mirror. */
export function isWholeRow(row: Row): boolean {
  return (
    MIRRORED_KEYS.every((key) => key in row) &&
    isObject(row.activity_object) &&
    toLinks(row.associated_entities ?? []) !== undefined
  );
}

export function toScheduled(row: Row): RemoteRecord {
  return toRecord(
    row,
    filledValues({
      type: decodeValue(row.activity_object, toNamedRefs),
      due: decodeValue(row.due_datetime, toInstant),
      note: decodeValue(row.note, toText),
      assignee: decodeValue(row.employee, toNamedRefs),
      role: decodeValue(row.role, toNamedRefs),
      links: decodeValue(row.associated_entities, toLinks),
      reminders: decodeValue(row.notifications, (raw) => toRefs(raw, toReminder)),
      completed_at: decodeValue(row.completed_at, toInstant),
      logged_id: decodeValue(row.logged_activity_id, toText),
      original_due: decodeValue(row.original_due_datetime, toInstant),
    }),
  );
}

function toReminder(raw: unknown): Ref | undefined {
  if (!isObject(raw)) return undefined;
  const reminder = parseReminder([raw.type, raw.time_amount, raw.time_unit].join(':'));
  return reminder ? reminderOption(reminder) : undefined;
}
