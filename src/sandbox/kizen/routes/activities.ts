import { Hono } from 'hono';
import { z } from 'zod';
import { namedUuid } from '../../kit/random.ts';
import { isShown } from '../activity-rules.ts';
import type { Business } from '../data/business.ts';
import type { Records } from '../data/records.ts';
import {
  isEmpty,
  type ActivityType,
  type Field,
  type Link,
  type LoggedActivity,
  type Values,
} from '../model.ts';
import { ACTIVITY_TYPES, FILE_TYPE, findActivityType } from '../seed/activity-types.ts';
import { OBJECTS } from '../seed/objects.ts';
import { ME } from '../seed/team.ts';
import { doesNotExist, invalid, notFound, readBody } from '../wire/errors.ts';
import { paged } from '../wire/paging.ts';
import { checkMentions, readLinks } from '../wire/read-links.ts';
import { readValue } from '../wire/read-value.ts';
import { showLogged, showResponse } from '../wire/show-activity.ts';
import { showField, showTypeBriefly, showTypeDetails } from '../wire/show-schema.ts';

const TYPES_CREATED = '2023-02-06T09:12:44.518302-05:00';

/** Kizen goes on listing a type after it is deleted. */
const DELETED_TYPE = {
  id: namedUuid('activity', 'trade_show'),
  name: 'Trade Show',
  api_name: 'trade_show',
  association_mode: 'all_objects_associated',
  n_submissions: 0,
  created: TYPES_CREATED,
  deleted: true,
};

const logBody = z.object({
  related_objects: z.array(z.object({ custom_object: z.string(), entity_id: z.string() })),
  notes: z.string().optional(),
  scheduled_activity_id: z.string().nullish(),
  mentions: z.array(z.string()).optional(),
  fields: z.array(z.object({ id: z.string(), value: z.unknown() })).optional(),
});
type LogBody = z.infer<typeof logBody>;

function readValues(
  records: Records,
  type: ActivityType,
  links: readonly Link[],
  { fields: entries = [], notes }: LogBody,
): Values {
  const values: Record<string, unknown> = {};
  for (const entry of entries) {
    const field = type.fields.find(({ id }) => id === entry.id) ?? doesNotExist('fields');
    if (field.readOnly) invalid('fields', `${field.label} is informational.`);
    const reading = readValue(records, field.linked?.field ?? field, entry.value);
    if ('error' in reading) invalid('fields', `${field.label}: ${reading.error}`);
    values[field.name] = reading.value;
  }
  const shown = type.fields.filter((field) => isShown(type, field, { ...values, notes }));
  const isRequired = ({ required, linked }: Field): boolean =>
    required === true ||
    (linked?.field.required === true && links.some(({ object }) => object === linked.object.name));
  const missing = shown.find((field) => isRequired(field) && isEmpty(values[field.name]));
  if (missing) invalid('fields', `${missing.label} is required.`, 'required');
  return Object.fromEntries(
    shown.filter(({ name }) => name in values).map(({ name }) => [name, values[name]]),
  );
}

function writeLinkedFields(
  records: Records,
  type: ActivityType,
  links: readonly Link[],
  values: Values,
): void {
  for (const { name, linked } of type.fields) {
    const link = links.find(({ object }) => object === linked?.object.name);
    const row = link && records.find(link);
    if (row && linked && name in values) records.edit(row, { [linked.field.name]: values[name] });
  }
}

function log({ records, activities }: Business, type: ActivityType, sent: LogBody): LoggedActivity {
  const pairs = sent.related_objects.map((link) => [link.custom_object, link.entity_id] as const);
  const links = readLinks(records, type, 'related_objects', pairs);
  if (new Set(links.map(({ object }) => object)).size < links.length) {
    invalid('related_objects', 'Only one record of each object can be associated.');
  }
  const scheduledId = sent.scheduled_activity_id;
  if (scheduledId && activities.scheduled.get(scheduledId)?.type !== type.apiName) {
    doesNotExist('scheduled_activity_id');
  }
  const { notes, mentions } = sent;
  checkMentions(mentions);
  const values = readValues(records, type, links, sent);
  writeLinkedFields(records, type, links, values);
  return activities.log({
    type: type.apiName,
    employeeId: ME.id,
    notes,
    links,
    values,
    mentions,
    scheduledId,
  });
}

export function activityRoutes(business: Business): Hono {
  const { records, activities } = business;
  const typeAt = (key: string): ActivityType => findActivityType(key) ?? notFound();
  const entriesOf = ({ apiName }: ActivityType): LoggedActivity[] =>
    activities.logged.all().filter(({ type }) => type === apiName);
  const showType = (type: ActivityType): Values => ({
    ...showTypeBriefly(type),
    n_submissions: entriesOf(type).length,
    created: TYPES_CREATED,
  });

  return new Hono()
    .get('/activities', (c) => {
      const withUnlinked = c.req.query('show_no_objects_associated') === 'true';
      const all = business.withFileType ? [...ACTIVITY_TYPES, FILE_TYPE] : ACTIVITY_TYPES;
      const types = all.filter(({ objects }) => withUnlinked || objects.length > 0);
      return paged(business, c.req, [...types.map(showType), DELETED_TYPE], (row) => row);
    })
    .get('/activities/logged/:id', (c) =>
      Response.json(showLogged(records, activities.logged.get(c.req.param('id')) ?? notFound())),
    )
    .get('/activities/:type', (c) => {
      const type = typeAt(c.req.param('type'));
      return Response.json({ ...showType(type), ...showTypeDetails(type) });
    })
    .get('/activities/:type/fields', (c) =>
      Response.json(typeAt(c.req.param('type')).fields.map((field) => showField(field))),
    )
    .post('/activities/:type/responses', async (c) => {
      await readBody(c.req, z.object({}));
      const objectId = c.req.query('custom_object_id');
      const search = c.req.query('search')?.toLowerCase() ?? '';
      // The real order is unknown, so these are not in time order.
      const found = entriesOf(typeAt(c.req.param('type'))).filter(
        ({ links, notes }) =>
          (!objectId || links.some(({ object }) => OBJECTS[object].id === objectId)) &&
          notes.toLowerCase().includes(search),
      );
      return paged(business, c.req, found, (entry) => showResponse(records, entry));
    })
    .post('/activities/:type/log-activity', async (c) => {
      const type = typeAt(c.req.param('type'));
      if (!business.logging.worksByApi) return c.html('<h1>Server Error (500)</h1>', 500);
      const sent = await readBody(c.req, logBody);
      return Response.json({ ...sent, id: log(business, type, sent).id }, { status: 201 });
    });
}
