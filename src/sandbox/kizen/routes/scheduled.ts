import { Hono } from 'hono';
import { z } from 'zod';
import type { Business } from '../data/business.ts';
import type { ScheduledActivity } from '../model.ts';
import { activityType, findActivityType } from '../seed/activity-types.ts';
import { ME, ROLES, findEmployee } from '../seed/team.ts';
import { isDate, parseMicros, toIso } from '../time.ts';
import {
  REQUIRED,
  doesNotExist,
  invalid,
  invalidListing,
  invalidRequest,
  notFound,
  readBody,
  refuse,
} from '../wire/errors.ts';
import { paged } from '../wire/paging.ts';
import { checkMentions, readLinks } from '../wire/read-links.ts';
import { showScheduled, showScheduledRow } from '../wire/show-activity.ts';

const PATH = '/activities/scheduled-activity';

const instant = z
  .string()
  .refine((text) => !Number.isNaN(parseMicros(text)), 'Datetime has wrong format. Use ISO 8601.')
  .transform((text) => toIso(parseMicros(text) / 1000));
const withId = z.object({ id: z.string() });
const link = z.union([
  z
    .object({ custom_object: withId, entity: withId })
    .transform((sent) => [sent.custom_object.id, sent.entity.id] as const),
  z
    .object({ custom_object_id: z.string(), entity_id: z.string() })
    .transform((sent) => [sent.custom_object_id, sent.entity_id] as const),
]);
const reminder = z.object({
  type: z.enum(['email', 'text']),
  time_amount: z.int().min(1),
  time_unit: z.enum(['minute', 'hour', 'day']),
});
const createBody = z.object({
  activity_object_id: z.string().optional(),
  activity_object_name: z.string().optional(),
  due_datetime: instant,
  original_due_datetime: instant.optional(),
  employee_id: z.string().nullish(),
  role_id: z.string().nullish(),
  note: z.string().optional(),
  associated_entities: z.array(link).optional(),
  notifications: z.array(reminder).optional(),
  mentions: z.array(z.string()).optional(),
});
const editBody = createBody.partial();

type Sent = z.infer<typeof editBody>;
type Assignee = Pick<ScheduledActivity, 'employeeId' | 'roleId'>;

function readAssignee({ employee_id: employee, role_id: role }: Sent, before?: Assignee): Assignee {
  if (employee && role) invalidRequest('Only one of "role_id" and "employee_id" may be set.');
  if (employee)
    return { employeeId: findEmployee(employee)?.id ?? doesNotExist('employee_id'), roleId: null };
  if (role)
    return {
      employeeId: null,
      roleId: ROLES.find(({ id }) => id === role)?.id ?? doesNotExist('role_id'),
    };
  const employeeId = employee === undefined ? (before?.employeeId ?? null) : null;
  const roleId = role === undefined ? (before?.roleId ?? null) : null;
  if (!employeeId && !roleId) invalidRequest('"role_id" or "employee_id" must be set.');
  return { employeeId, roleId };
}

function readType({
  activity_object_id: id,
  activity_object_name: name,
}: Sent): string | undefined {
  if (id === undefined && name === undefined) return undefined;
  const type = findActivityType(id ?? name);
  if (type && (type.id === id || type.apiName === name)) return type.apiName;
  return doesNotExist(id === undefined ? 'activity_object_name' : 'activity_object_id');
}

function bound(text: string | undefined, timeOfDay: string): number | undefined {
  if (text === undefined) return undefined;
  const micros = parseMicros(isDate(text) ? `${text}T${timeOfDay}` : text);
  return Number.isNaN(micros) ? invalidListing(`"${text}" is not a valid date.`) : micros / 1000;
}

function list(
  all: readonly ScheduledActivity[],
  query: Readonly<Record<string, string | undefined>>,
): ScheduledActivity[] {
  const from = bound(query.from_date, '00:00') ?? -Infinity;
  const to = bound(query.to_date, '23:59:59.999') ?? Infinity;
  const assignees = [query.employee_ids, query.role_ids].flatMap((ids) =>
    ids ? ids.split(',') : [],
  );
  const mine = [ME.id, ...ME.roles.map(({ id }) => id)];
  const found = all.filter((activity) => {
    const due = Date.parse(activity.due);
    const assignee = activity.employeeId ?? activity.roleId ?? '';
    const text = `${activityType(activity.type).name} ${activity.note}`.toLowerCase();
    return (
      due >= from &&
      due <= to &&
      (assignees.length === 0 || assignees.includes(assignee)) &&
      (query.assigned_to_me !== 'true' || mine.includes(assignee)) &&
      (!query.completed || query.completed === String(activity.completedAt !== null)) &&
      text.includes(query.search?.toLowerCase() ?? '')
    );
  });
  const key = query.ordering?.endsWith('created') ? 'created' : 'due';
  found.sort((a, b) => Date.parse(a[key]) - Date.parse(b[key]));
  return query.ordering?.startsWith('-') ? found.reverse() : found;
}

export function scheduledRoutes(business: Business): Hono {
  const { records, activities } = business;
  const at = (id: string): ScheduledActivity => activities.scheduled.get(id) ?? notFound();
  const links = (type: string, sent: Sent): ScheduledActivity['links'] =>
    readLinks(records, activityType(type), 'associated_entities', sent.associated_entities ?? []);

  return new Hono()
    .get(PATH, (c) =>
      paged(business, c.req, list(activities.scheduled.all(), c.req.query()), (activity) =>
        showScheduledRow(records, activity),
      ),
    )
    .post(PATH, async (c) => {
      const sent = await readBody(c.req, createBody);
      const type = readType(sent) ?? refuse(400, { activity_object_id: [REQUIRED] });
      checkMentions(sent.mentions);
      const activity = activities.schedule({
        type,
        ...readAssignee(sent),
        due: sent.due_datetime,
        originalDue: sent.original_due_datetime,
        note: sent.note,
        links: links(type, sent),
        reminders: sent.notifications,
        mentions: sent.mentions,
      });
      return Response.json(showScheduled(records, activity), { status: 201 });
    })
    .get(`${PATH}/:id`, (c) => Response.json(showScheduled(records, at(c.req.param('id')))))
    .patch(`${PATH}/:id`, async (c) => {
      const sent = await readBody(c.req, editBody);
      const before = at(c.req.param('id'));
      if ((readType(sent) ?? before.type) !== before.type) {
        invalid('activity_object_id', 'The activity type cannot be changed.');
      }
      checkMentions(sent.mentions);
      const activity = activities.scheduled.put({
        ...before,
        ...readAssignee(sent, before),
        due: sent.due_datetime ?? before.due,
        originalDue: sent.original_due_datetime ?? before.originalDue,
        note: sent.note ?? before.note,
        // Kizen ignores an empty list of links, though an empty list of reminders clears them.
        links: sent.associated_entities?.length ? links(before.type, sent) : before.links,
        reminders: sent.notifications ?? before.reminders,
        mentions: sent.mentions ?? before.mentions,
      });
      return Response.json(showScheduled(records, activity));
    })
    .delete(`${PATH}/:id`, (c) => {
      activities.scheduled.remove(at(c.req.param('id')).id);
      return c.body(null, 204);
    });
}
