import { Hono } from 'hono';
import type { Business } from '../data/business.ts';
import { asList } from '../model.ts';
import { OBJECTS } from '../seed/objects.ts';
import { REQUIRED, notFound, readBody, refuse } from '../wire/errors.ts';
import { paged } from '../wire/paging.ts';
import { objectAt, recordAt } from '../wire/read-path.ts';
import { chosenFields, searchBody, searchRecords } from '../wire/search.ts';
import { showItem, showRecord, visibleFields } from '../wire/show-record.ts';

export function recordReadRoutes(business: Business): Hono {
  const { records } = business;
  return new Hono()
    .post('/records/:object/search', async (c) => {
      const object = objectAt(records, c.req.param('object'));
      const body = await readBody(c.req, searchBody);
      const visible = visibleFields(object);
      const fields = chosenFields(visible, body.field_names, body.field_ids) ?? visible;
      const found = searchRecords(records, object, body, c.req.query());
      return paged(business, c.req, found, (index) =>
        showRecord(records, { object, index }, fields),
      );
    })
    .get('/records/:object/lookup', (c) => {
      const object = objectAt(records, c.req.param('object'));
      const identifier = c.req.query('identifier') ?? refuse(400, { identifier: [REQUIRED] });
      const row = records.findByIdentifier(object, (text) => text === identifier);
      if (!row || !records.isLive(row)) return notFound();
      return Response.json(showRecord(records, row));
    })
    .get('/records/:id/field-values/:field', (c) => {
      const { id, field: fieldId } = c.req.param();
      const row =
        Object.values(OBJECTS)
          .map(({ name }) => records.find({ object: name, id }))
          .find(Boolean) ?? notFound();
      const field = row.object.fields.find((each) => each.id === fieldId) ?? notFound();
      return paged(business, c.req, asList(records.value(row, field)), (item) =>
        showItem(records, field, item),
      );
    })
    .get('/records/:object/:id', (c) => {
      const row = recordAt(records, c.req.param());
      const list = (key: string): string[] | undefined => c.req.query(key)?.split(',');
      const withHidden = c.req.query('include_hidden_fields') === 'true';
      const all = withHidden ? row.object.fields : visibleFields(row.object);
      const fields = chosenFields(all, list('field_names'), list('field_ids')) ?? all;
      return Response.json(showRecord(records, row, fields));
    });
}
