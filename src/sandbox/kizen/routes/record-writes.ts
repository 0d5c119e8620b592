import { Hono } from 'hono';
import { z } from 'zod';
import type { Business } from '../data/business.ts';
import type { Records, Row } from '../data/records.ts';
import type { KizenObject, Values } from '../model.ts';
import { stageOfOption } from '../seed/deals.ts';
import { fieldNamed } from '../seed/objects.ts';
import {
  doesNotExist,
  forbidden,
  invalidRequest,
  notFound,
  readBody,
  refuse,
} from '../wire/errors.ts';
import { fieldEntries, readFields, type FieldEntry } from '../wire/read-fields.ts';
import { objectAt, recordAt } from '../wire/read-path.ts';
import { showRecord } from '../wire/show-record.ts';

const onClash = z.enum(['prompt', 'unarchive', 'overwrite']).default('prompt');
const addBody = z.object({ fields: fieldEntries, unarchive: onClash });
const onEditClash = z.literal('overwrite').optional();
const editBody = z.object({ fields: fieldEntries.default([]), archived_conflict: onEditClash });
const upsertBody = z.object({
  lookup_value: z.string().min(1),
  fields: fieldEntries,
  oncreate_unarchive: onClash,
  onupdate_archived_conflict: onEditClash,
});

function namesake(records: Records, object: KizenObject, identifier: unknown): Row | undefined {
  if (typeof identifier !== 'string') return undefined;
  const wanted = identifier.toLowerCase();
  return records.findByIdentifier(object, (text) => text.toLowerCase() === wanted);
}

function taken({ singular, identifier }: KizenObject): never {
  return invalidRequest(`A ${singular.toLowerCase()} with this ${identifier} already exists.`);
}

/** The real wording is unknown. */
function clashesWithArchived({ identifier }: KizenObject): never {
  return refuse(409, { detail: `An archived record has this ${identifier}.`, code: 'conflict' });
}

function reply(records: Records, row: Row, action: 'created' | 'unarchived' | 'updated'): Response {
  const { id, fields, access } = showRecord(records, row);
  const body = { id, display_name: records.title(row), fields, access, action };
  return Response.json(body, { status: action === 'updated' ? 200 : 201 });
}

function create(
  records: Records,
  object: KizenObject,
  entries: readonly FieldEntry[],
  clash: z.infer<typeof onClash>,
): Response {
  const values = readFields(records, object, entries);
  const other = namesake(records, object, values[object.identifier]);
  if (other && records.isLive(other)) taken(object);
  if (!other || clash === 'overwrite')
    return reply(records, records.add(object, values), 'created');
  if (clash === 'prompt') clashesWithArchived(object);
  records.setArchived(other, false);
  records.edit(other, values);
  return reply(records, other, 'unarchived');
}

function update(
  records: Records,
  row: Row,
  entries: readonly FieldEntry[],
  clash?: 'overwrite',
): Values {
  const values = readFields(records, row.object, entries, row);
  const other = namesake(records, row.object, values[row.object.identifier]);
  if (other && other.index !== row.index) {
    if (records.isLive(other)) taken(row.object);
    if (!clash) clashesWithArchived(row.object);
  }
  records.edit(row, values);
  return values;
}

export function recordWriteRoutes({ records }: Business): Hono {
  const whole = (row: Row): Response => Response.json(showRecord(records, row));
  return new Hono()
    .post('/records/:object/add', async (c) => {
      const object = objectAt(records, c.req.param('object'));
      const { fields, unarchive } = await readBody(c.req, addBody);
      const usesNames = c.req.param('object') !== object.id || fields.some(({ name }) => name);
      if (object.name === 'client_client' && usesNames) forbidden('permission_required');
      return create(records, object, fields, unarchive);
    })
    .post('/records/:object/upsert', async (c) => {
      const object = objectAt(records, c.req.param('object'));
      const body = await readBody(c.req, upsertBody);
      const row = namesake(records, object, body.lookup_value);
      if (row && records.isLive(row)) {
        update(records, row, body.fields, body.onupdate_archived_conflict);
        return reply(records, row, 'updated');
      }
      const key = fieldNamed(object, object.identifier);
      const hasKey = body.fields.some(({ id, name }) => id === key.id || name === key.name);
      const entries = hasKey
        ? body.fields
        : [...body.fields, { id: key.id, value: body.lookup_value }];
      return create(records, object, entries, body.oncreate_unarchive);
    })
    .patch('/records/:object/:id', async (c) => {
      const { fields, archived_conflict } = await readBody(c.req, editBody);
      const row = recordAt(records, c.req.param());
      const changed = update(records, row, fields, archived_conflict);
      if (c.req.query('return_all_fields') === 'true') return whole(row);
      const shown = row.object.fields.filter(({ name }) => name in changed || name === 'updated');
      return Response.json(showRecord(records, row, shown));
    })
    .patch('/records/:object/:id/move', async (c) => {
      const body = await readBody(c.req, z.object({ stage_id: z.string() }));
      const row = recordAt(records, c.req.param());
      if (c.req.param('object') !== row.object.id)
        return c.html('<h1>Server Error (500)</h1>', 500);
      if (!row.object.pipeline) notFound();
      const { options } = fieldNamed(row.object, 'stage');
      const stage = options.find(({ id }) => id === body.stage_id) ?? doesNotExist('stage_id');
      records.edit(row, {
        stage: stage.name,
        percentage_chance_to_close: stageOfOption(stage).chance,
      });
      return whole(row);
    })
    .patch('/records/:object/:id/unarchive', (c) => {
      const { object, id } = c.req.param();
      const row = records.locate({ object: objectAt(records, object).name, id }) ?? notFound();
      records.setArchived(row, false);
      return whole(row);
    })
    .delete('/records/:object/:id', (c) => {
      records.setArchived(recordAt(records, c.req.param()), true);
      return c.body(null, 204);
    });
}
