import { Hono } from 'hono';
import type { Business } from '../data/business.ts';
import type { Records } from '../data/records.ts';
import type { KizenObject } from '../model.ts';
import { stageOfOption } from '../seed/deals.ts';
import { fieldNamed } from '../seed/objects.ts';
import { notFound } from '../wire/errors.ts';
import { paged } from '../wire/paging.ts';
import { objectAt } from '../wire/read-path.ts';
import { showCategories, showField, showObject, showStage } from '../wire/show-schema.ts';

function customObjectWithId(records: Records, id: string): KizenObject {
  const object = objectAt(records, id);
  return object.id === id && object.name !== 'client_client' ? object : notFound();
}

export function schemaRoutes(business: Business): Hono {
  const { records } = business;
  const tags = (request: { url: string }, object: KizenObject, fieldId: string): Response => {
    const field = object.fields.find(({ id, type }) => id === fieldId && type === 'dynamictags');
    return paged(business, request, field?.options ?? notFound(), ({ id, name }) => ({ id, name }));
  };
  return new Hono()
    .get('/custom-objects', (c) => {
      const withContacts = c.req.query('custom_only') === 'false';
      const objects = Object.values(records.objects).filter(
        ({ name }) =>
          (withContacts || name !== 'client_client') && (business.withVisits || name !== 'visits'),
      );
      return paged(business, c.req, objects, showObject);
    })
    .get('/custom-objects/:object', (c) =>
      Response.json(showObject(objectAt(records, c.req.param('object')))),
    )
    .get('/custom-objects/:object/fields', (c) => {
      const object = objectAt(records, c.req.param('object'));
      return Response.json(object.fields.map((field) => showField(field, object)));
    })
    .get('/custom-objects/:object/categories', (c) =>
      Response.json(showCategories(objectAt(records, c.req.param('object')))),
    )
    .get('/pipelines/:object/stages', (c) => {
      const object = customObjectWithId(records, c.req.param('object'));
      if (!object.pipeline) notFound();
      return paged(business, c.req, fieldNamed(object, 'stage').options, (stage) => ({
        ...showStage(stage),
        percentage_chance_to_close: stageOfOption(stage).chance,
      }));
    })
    .get('/pipelines/:object/fields/:field/tags', (c) =>
      tags(c.req, customObjectWithId(records, c.req.param('object')), c.req.param('field')),
    )
    .get('/client/fields/:field/tags', (c) =>
      tags(c.req, records.objects.client_client, c.req.param('field')),
    );
}
