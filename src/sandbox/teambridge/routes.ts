import { randomUUID } from 'node:crypto';
import { Hono, type Context } from 'hono';
import type { Agency } from './agency.ts';
import { addDocuments } from './documents.ts';
import { filterRows } from './filters.ts';
import {
  collectionId,
  COLLECTIONS,
  type Cells,
  type CollectionName,
  type Mapping,
  type Row,
} from './model.ts';
import { fail, readValues, showFields, showValues } from './wire.ts';

export const TOKEN_PATH = '/oauth/token';
const AUDIENCE = 'https://api.teambridge.com/openapi/';
const TOKEN_SECONDS = 3600;
const MAX_SIZE = 50;
const RECORDS = '/v1/collections/:collection/records';

const ok = (data: unknown): Response => Response.json({ data, error: null });

async function bodyOf({ req }: Context): Promise<Cells> {
  return (await req.json<Cells | null>().catch(() => null)) ?? fail(400, 'The body must be JSON');
}

function collectionOf({ req }: Context): CollectionName {
  return (
    COLLECTIONS.find((name) => collectionId(name) === req.param('collection')) ??
    fail(404, 'Collection not found')
  );
}

function addAuthentication(
  app: Hono,
  { secrets, tokens, now, behaviour, accountId }: Agency,
): void {
  app.post(TOKEN_PATH, async (c) => {
    const body = await bodyOf(c);
    if (body.client_id !== secrets.clientId || body.client_secret !== secrets.clientSecret) {
      return c.json({ error: 'access_denied' }, 401);
    }
    if (body.grant_type !== 'client_credentials' || body.audience !== AUDIENCE) {
      return c.json({ error: 'access_denied' }, 403);
    }
    const token = randomUUID();
    tokens.set(`Bearer ${token}`, now() + TOKEN_SECONDS * 1000);
    return c.json({ access_token: token, token_type: 'Bearer', expires_in: TOKEN_SECONDS });
  });
  app.use('/v1/*', async ({ req }, next) => {
    if ((tokens.get(req.header('Authorization') ?? '') ?? 0) <= now()) fail(401, 'Unauthorized');
    const asked = req.header('X-Account-Id');
    if (asked ? asked !== accountId : behaviour.needsAccountId)
      fail(403, 'The app is not installed on this account');
    await next();
  });
}

function addRecords(app: Hono, agency: Agency, maxPageSize: number): void {
  const { records, behaviour, mappings } = agency;
  let listings = 0;
  const rowOf = (c: Context): Row =>
    records.get(collectionOf(c), c.req.param('id') ?? '') ?? fail(404, 'Record not found');
  const mappingsOf = (id: string): object[] =>
    mappings
      .list()
      .filter(({ recordId }) => recordId === id)
      .map(({ providerCode, externalId, externalObjectType }) => ({
        providerCode,
        externalId,
        externalObjectType,
      }));
  const show = (c: Context, row: Row): object => ({
    metadata: {
      recordId: row.id,
      externalRecordMappings: c.req.query('enriched') === 'true' ? mappingsOf(row.id) : undefined,
    },
    data: showValues(collectionOf(c), row, agency),
  });

  app.get(RECORDS, (c) => {
    const name = collectionOf(c);
    const [page, asked] = [Number(c.req.query('page')), Number(c.req.query('size'))];
    if (!Number.isInteger(page) || page < 0) fail(400, 'page must be 0 or more');
    if (!Number.isInteger(asked) || asked < 1 || asked > MAX_SIZE)
      fail(400, 'size must be from 1 to 50');
    // In the spec's style a short page means the end, so pages cannot be cut.
    const size = behaviour.style === 'spec' ? asked : Math.min(asked, maxPageSize);
    const found = filterRows(name, records.list(name), c.req.query());
    const shift = behaviour.shiftsOrder ? listings++ % 3 : 0;
    const rows = [...found.slice(shift), ...found.slice(0, shift)];
    const data = rows.slice(page * size, (page + 1) * size).map((row) => show(c, row));
    return ok(behaviour.style === 'spec' ? data : { data, page, size, totalCount: rows.length });
  });
  app.get(`${RECORDS}/:id`, (c) => ok(show(c, rowOf(c))));
  app.post(RECORDS, async (c) => {
    const name = collectionOf(c);
    if (name === 'Tasks') fail(400, 'Records cannot be created in this collection');
    const { id } = records.add(name, readValues(name, (await bodyOf(c)).data, agency));
    return ok(`Resource created with ID: ${id}`);
  });
  app.put(`${RECORDS}/:id`, async (c) => {
    const { data } = await bodyOf(c);
    const [name, { id, values }] = [collectionOf(c), rowOf(c)];
    const row = records.edit(name, id, readValues(name, data, agency, values));
    return ok(behaviour.style === 'spec' ? showValues(name, row, agency) : show(c, row));
  });
}

function addMappings(app: Hono, { mappings, records }: Agency): void {
  const needed = (from: Cells, key: string): string => {
    const value = from[key];
    return typeof value === 'string' && value
      ? value
      : fail(400, `${key} is required`, 'INVALID_REQUEST');
  };
  const mappingOf = ({ req }: Context): Mapping =>
    mappings.list().find(({ mappingId }) => mappingId === req.param('id')) ??
    fail(404, 'Mapping not found', 'NOT_FOUND');

  app.get('/v1/mappings', ({ req }) => {
    const id = needed(req.query(), 'recordId');
    return ok(mappings.list().filter(({ recordId }) => recordId === id));
  });
  app.post('/v1/mappings', async (c) => {
    const body = await bodyOf(c);
    const draft = {
      recordId: needed(body, 'recordId'),
      providerCode: needed(body, 'providerCode'),
      externalId: needed(body, 'externalId'),
      externalObjectType: needed(body, 'externalObjectType'),
    };
    if (!COLLECTIONS.some((name) => records.get(name, draft.recordId)))
      fail(400, 'Record not found', 'INVALID_REQUEST');
    const keys = Object.keys(draft) as (keyof typeof draft)[];
    if (mappings.list().some((other) => keys.every((key) => other[key] === draft[key]))) {
      fail(400, 'This mapping already exists', 'DUPLICATE_MAPPING');
    }
    return ok(mappings.add(draft));
  });
  app.put('/v1/mappings/:id', async (c) => {
    const externalId = needed(await bodyOf(c), 'externalId');
    return ok(mappings.put({ ...mappingOf(c), externalId }));
  });
  app.delete('/v1/mappings/:id', (c) => {
    mappings.delete(mappingOf(c).mappingId);
    return c.body(null, 204);
  });
}

export function createApp(agency: Agency, maxPageSize = MAX_SIZE): Hono {
  const app = new Hono();
  addAuthentication(app, agency);
  app.get('/v1/collections', (c) => {
    const collections = COLLECTIONS.map((name) => ({ id: collectionId(name), name }));
    const body = {
      metadata: { accountId: agency.accountId, count: collections.length },
      collections,
    };
    return agency.behaviour.style === 'spec' ? c.json(body) : ok(body);
  });
  app.get('/v1/collections/:collection/fields', (c) => {
    const fields = showFields(collectionOf(c), agency);
    return ok(agency.behaviour.style === 'spec' ? fields : { fields });
  });
  addRecords(app, agency, maxPageSize);
  addMappings(app, agency);
  addDocuments(app, agency);
  return app;
}
