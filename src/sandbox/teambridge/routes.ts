import { randomUUID } from 'node:crypto';
import { Hono, type Context } from 'hono';
import type { Agency } from './agency.ts';
import { addDocuments } from './documents.ts';
import { filterRows } from './filters.ts';
import type { Cells, Mapping, Row, Table } from './model.ts';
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

function tableOf({ req }: Context, { tables }: Agency): Table {
  return (
    tables.find(({ id }) => id === req.param('collection')) ?? fail(404, 'Collection not found')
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
    records.get(tableOf(c, agency).key, c.req.param('id') ?? '') ?? fail(404, 'Record not found');
  const show = (c: Context, rows: readonly Row[]): object[] => {
    const ids = new Set(rows.map(({ id }) => id));
    const held = mappings.list().filter(({ recordId }) => ids.has(recordId));
    const mappingsOf = (id: string): object[] =>
      held
        .filter(({ recordId }) => recordId === id)
        .map(({ providerCode, externalId, externalObjectType }) => ({
          providerCode,
          externalId,
          externalObjectType,
        }));
    const [table, isEnriched] = [tableOf(c, agency), c.req.query('enriched') === 'true'];
    return rows.map((row) => ({
      metadata: {
        recordId: row.id,
        externalRecordMappings: isEnriched ? mappingsOf(row.id) : undefined,
      },
      data: showValues(table, row, agency),
    }));
  };

  app.get(RECORDS, (c) => {
    const table = tableOf(c, agency);
    const [page, asked] = [Number(c.req.query('page')), Number(c.req.query('size'))];
    if (!Number.isInteger(page) || page < 0) fail(400, 'page must be 0 or more');
    if (!Number.isInteger(asked) || asked < 1 || asked > MAX_SIZE)
      fail(400, 'size must be from 1 to 50');
    // In the spec's style a short page means the end, so pages cannot be cut.
    const size = behaviour.style === 'spec' ? asked : Math.min(asked, maxPageSize);
    const found = filterRows(table, records.list(table.key), c.req.query());
    const shift = behaviour.shiftsOrder ? listings++ % 3 : 0;
    const rows = [...found.slice(shift), ...found.slice(0, shift)];
    const data = show(c, rows.slice(page * size, (page + 1) * size));
    return ok(behaviour.style === 'spec' ? data : { data, page, size, totalCount: rows.length });
  });
  app.get(`${RECORDS}/:id`, (c) => ok(show(c, [rowOf(c)])[0]));
  app.post(RECORDS, async (c) => {
    const table = tableOf(c, agency);
    if (table.type === 'task') fail(400, 'Records cannot be created in this collection');
    const { id } = records.add(table.key, readValues(table, (await bodyOf(c)).data, agency));
    return ok(`Resource created with ID: ${id}`);
  });
  app.put(`${RECORDS}/:id`, async (c) => {
    const { data } = await bodyOf(c);
    const [table, { id, values }] = [tableOf(c, agency), rowOf(c)];
    const row = records.edit(table.key, id, readValues(table, data, agency, values));
    return ok(behaviour.style === 'spec' ? showValues(table, row, agency) : show(c, [row])[0]);
  });
}

function addMappings(app: Hono, { mappings, records, tables }: Agency): void {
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
    if (!tables.some(({ key }) => records.get(key, draft.recordId)))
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
    // The OpenAPI file gives a collection no type, but a live account does.
    const hasTypes = agency.behaviour.style !== 'spec';
    const collections = agency.tables.map(({ id, name, type }) => ({
      id,
      name,
      ...(hasTypes && { type }),
    }));
    const body = {
      metadata: { accountId: agency.accountId, count: collections.length },
      collections,
    };
    return agency.behaviour.style === 'spec' ? c.json(body) : ok(body);
  });
  app.get('/v1/collections/:collection/fields', (c) => {
    const fields = showFields(tableOf(c, agency), agency);
    return ok(agency.behaviour.style === 'spec' ? fields : { fields });
  });
  addRecords(app, agency, maxPageSize);
  addMappings(app, agency);
  addDocuments(app, agency);
  return app;
}
