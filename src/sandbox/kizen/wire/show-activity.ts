import type { Records, Row } from '../data/records.ts';
import type { Link, LoggedActivity, ScheduledActivity, Values } from '../model.ts';
import { activityType } from '../seed/activity-types.ts';
import { ROLES, findEmployee } from '../seed/team.ts';
import { inBusinessZone } from '../time.ts';
import { FULL_ACCESS, showValue } from './show-record.ts';
import { showTypeBriefly } from './show-schema.ts';

function showEmployee(id: string | null): Values | null {
  const member = findEmployee(id);
  if (!member) return null;
  const { first, last, email } = member;
  return { id, display_name: `${first} ${last} (${email})`, email };
}

/** Links to archived records are left out. */
function showLinks(
  records: Records,
  links: readonly Link[],
  more: (row: Row, entity: Values) => Values,
): Values[] {
  return links.flatMap((link) => {
    const row = records.find(link);
    if (!row) return [];
    const name = records.title(row);
    const common = { custom_object_id: row.object.id, entity_id: link.id, display_name: name };
    return [{ ...common, ...more(row, { id: link.id, name }) }];
  });
}

/** A list row, which holds less than a single read. */
export function showScheduledRow(records: Records, activity: ScheduledActivity): Values {
  return {
    id: activity.id,
    note: activity.note,
    created: inBusinessZone(activity.created),
    due_datetime: inBusinessZone(activity.due),
    original_due_datetime: inBusinessZone(activity.originalDue),
    completed_at: activity.completedAt && inBusinessZone(activity.completedAt),
    logged_activity_id: activity.loggedId,
    activity_object: showTypeBriefly(activityType(activity.type)),
    employee: showEmployee(activity.employeeId),
    role: ROLES.find(({ id }) => id === activity.roleId) ?? null,
    associated_entities: showLinks(records, activity.links, ({ object }, entity) => ({
      custom_object: { id: object.id, name: object.name, object_name: object.plural },
      entity,
    })),
  };
}

export function showScheduled(records: Records, activity: ScheduledActivity): Values {
  return {
    ...showScheduledRow(records, activity),
    mentions: activity.mentions.map(showEmployee),
    notifications: activity.reminders,
    access: FULL_ACCESS,
  };
}

function showLoggedBriefly(records: Records, entry: LoggedActivity): Values {
  return {
    id: entry.id,
    logged_at: inBusinessZone(entry.loggedAt),
    logged_by: showEmployee(entry.employeeId),
    associated_entities: showLinks(records, entry.links, ({ object }) => ({
      object_name: object.plural,
      object_api_name: object.name,
    })),
  };
}

/** The one known sample of `fields_with_values` is a number, so a row tells nothing of the answers. */
export function showResponse(records: Records, entry: LoggedActivity): Values {
  return {
    ...showLoggedBriefly(records, entry),
    fields_with_values: Object.keys(entry.values).length,
  };
}

export function showLogged(records: Records, entry: LoggedActivity): Values {
  const type = activityType(entry.type);
  const brief = showLoggedBriefly(records, entry);
  return {
    ...brief,
    notes: entry.notes,
    activity_object: showTypeBriefly(type),
    completed_at: entry.scheduledId && brief.logged_at,
    completed_by: entry.scheduledId && brief.logged_by,
    scheduled_activity_id: entry.scheduledId,
    mentions: entry.mentions.map(showEmployee),
    fields: type.fields
      .filter((field) => !field.builtIn)
      .map((field) => ({
        id: field.id,
        name: field.name,
        display_name: field.label,
        field_type: field.type,
        custom_field_type: field.linked?.field.type ?? null,
        value: showValue(records, field.linked?.field ?? field, entry.values[field.name]),
      })),
  };
}
