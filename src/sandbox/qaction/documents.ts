import type { Hono } from 'hono';
import { z } from 'zod';
import { asDownload, jsonPart } from '../kit/files.ts';
import { namedUuid } from '../kit/random.ts';
import type { Installation } from './installation.ts';
import { refuse, showPage } from './wire.ts';

const CLASSIFICATIONS = Object.entries({
  Inspections: ['Site photo', 'Inspection report'],
  Permits: ['Application', 'Correspondence'],
}).map(([name, types]) => ({
  id: namedUuid('classification', name),
  name,
  types: types.map((type) => ({ id: namedUuid('document-type', name, type), name: type })),
}));

const INDEX_FIELDS = ['title', 'RelatedTo', 'CustomerNumber', 'Inspector', 'InspectedOn'];

const cells = z.array(
  z.object({ name: z.string(), value: z.unknown(), type: z.string().optional() }),
);
const documentPart = z.object({
  classificationId: z.string(),
  documentTypeId: z.string(),
  indexValues: cells,
});
const queryBody = z.object({ fields: cells.default([]) });

export function addDocuments(app: Hono, installation: Installation): void {
  const { files, behaviour } = installation;
  const knownOnly = (given: z.output<typeof cells>): z.output<typeof cells> =>
    given.filter(({ name }) => {
      if (INDEX_FIELDS.includes(name)) return true;
      return behaviour.unknownFields === 'refuse' && refuse(400, `Unknown index field ${name}`);
    });

  app.get('/classification', (c) =>
    showPage(installation, c.req.query(), CLASSIFICATIONS, ({ id, name }) => ({ id, name })),
  );
  app.get('/classification/:id/document-types', (c) => {
    const { types } =
      CLASSIFICATIONS.find(({ id }) => id === c.req.param('id')) ??
      refuse(404, 'No such classification');
    return showPage(installation, c.req.query(), types);
  });
  app.post('/document', async (c) => {
    const form = await c.req.formData().catch(() => refuse(400, 'The body is not multipart'));
    const file = form.get('file');
    const { data } = documentPart.safeParse(await jsonPart(form, 'document'));
    if (!(file instanceof File) || !data)
      return refuse(400, 'The parts file and document are needed');
    const classification = CLASSIFICATIONS.find(({ id }) => id === data.classificationId);
    const type =
      classification?.types.find(({ id }) => id === data.documentTypeId) ??
      refuse(400, 'This classification has no such document type');
    const { id } = await files.add(file, {
      documentType: type.name,
      indexValues: knownOnly(data.indexValues),
    });
    if (behaviour.uploadReply === 'object') return c.json({ id });
    return c.text(behaviour.uploadReply === 'id' ? id : '', 201);
  });
  app.post('/document/query', async (c) => {
    const { fields } =
      queryBody.safeParse(await c.req.json().catch(() => null)).data ??
      refuse(400, 'The body must be an object');
    const criteria = knownOnly(fields);
    const rows = files
      .list()
      .map(({ id, name, size, details }) => ({
        id,
        name,
        size,
        indexValues: cells.parse(details.indexValues),
      }))
      .filter(({ indexValues }) =>
        criteria.every(({ name, value }) =>
          indexValues.some((cell) => cell.name === name && cell.value === value),
        ),
      );
    return showPage(installation, c.req.query(), rows);
  });
  app.get('/document/:id/download', (c) => {
    const file = files.get(c.req.param('id')) ?? refuse(404, 'No such document');
    return asDownload(files.bytes(file.id), file);
  });
}
