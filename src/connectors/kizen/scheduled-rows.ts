import { parseReminder, reminderOption } from '../../domain/activities/reminders.ts';
import type { Ref } from '../../domain/values.ts';
import type { RemoteRecord, Stub } from '../connector.ts';
import {
  decodeValue,
  filledValues,
  fingerprintOf,
  isObject,
  toInstant,
  toRefs,
  toText,
} from '../wire-values.ts';
import { toLinks, toNamedRefs } from './decode.ts';
import { toRecord, type Row } from './resource.ts';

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
function isWholeRow(row: Row): boolean {
  return (
    MIRRORED_KEYS.every((key) => key in row) &&
    isObject(row.activity_object) &&
    toLinks(row.associated_entities ?? []) !== undefined
  );
}

/** An open activity is needed whole. A completed one can show from a row that says enough. */
export function toListed(row: Row, completed: boolean): RemoteRecord | Stub {
  const record = toScheduled(row);
  if (isWholeRow(row)) return record;
  const { type, due, completed_at, logged_id } = record.values;
  const canShow = type && due && (completed_at ?? logged_id) && 'associated_entities' in row;
  const stub = { id: row.id, fingerprint: fingerprintOf([completed, row]) };
  return canShow ? { ...stub, preview: record.values } : stub;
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
