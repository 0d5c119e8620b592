import { randomUUID } from 'node:crypto';
import { Hono, type Context } from 'hono';
import { namedUuid } from '../kit/random.ts';
import { addDocuments } from './documents.ts';
import { readChanges, readCriteria } from './index-values.ts';
import type { Installation } from './installation.ts';
import { isTypeName, TYPES, VALUE_LISTS, type StoredObject, type TypeName } from './model.ts';
import { refuse, showObject, showPage } from './wire.ts';
import { addWorkflow } from './workflow.ts';

export const BASE_PATH = '/api/v1';

function bodyOf(c: Context): Promise<unknown> {
  return c.req.json().catch(() => refuse(400, 'The body is not JSON'));
}

function typeIn(c: Context): TypeName {
  const name = c.req.param('type') ?? '';
  return isTypeName(name) ? name : refuse(404, `Unknown object type ${name}`);
}

function addLogin(app: Hono, { secrets, behaviour, tokens, now }: Installation): void {
  app.post('/authentication/login', (c) => {
    const { 'x-api-key': apiKey, 'x-client-id': clientId } = c.req.header();
    if (apiKey !== secrets.apiKey || clientId !== secrets.clientId) refuse(401, 'Login failed');
    const token = randomUUID();
    tokens.set(token, now());
    const form = behaviour.loginReply;
    if (form === 'text') {
      const takesText = /text\/plain|\*\/\*/.test(c.req.header('accept') ?? '*/*');
      return takesText ? c.text(`${token}\n`) : c.body(null, 406);
    }
    return Response.json(form === 'json-string' ? token : { [form]: token });
  });
  app.use(async (c, next) => {
    const issuedAt = tokens.get(
      /^Bearer (.+)$/.exec(c.req.header('authorization') ?? '')?.[1] ?? '',
    );
    if (issuedAt === undefined || now() - issuedAt >= behaviour.tokenLifetimeMs) {
      refuse(401, 'The token is not valid');
    }
    await next();
  });
}

function addObjects(app: Hono, installation: Installation): void {
  const { behaviour, objects, restricted } = installation;
  let searches = 0;
  const objectIn = (c: Context): StoredObject => {
    const object = objects.get(typeIn(c), c.req.param('id') ?? '') ?? refuse(404, 'No such object');
    return restricted.has(object.id) ? refuse(403, 'This object is restricted') : object;
  };

  app.post('/object/:type/search', async (c) => {
    const type = typeIn(c);
    const matches = readCriteria(behaviour, TYPES[type], await bodyOf(c));
    const rows = objects.list(type).filter((row) => !restricted.has(row.id) && matches(row.values));
    if (behaviour.order === 'shifting') rows.push(...rows.splice(0, searches++ % 3));
    return showPage(installation, c.req.query(), rows, (row) =>
      showObject(behaviour, row, behaviour.leftOutOfSearch),
    );
  });
  app.post('/object/:type', async (c) => {
    const type = typeIn(c);
    const made = objects.add(type, readChanges(behaviour, TYPES[type], await bodyOf(c), {}));
    if (behaviour.createReply === 'object') return Response.json(showObject(behaviour, made));
    return c.text(behaviour.createReply === 'id' ? made.id : '', 201);
  });
  app.get('/object/:type/:id', (c) => Response.json(showObject(behaviour, objectIn(c))));
  app.patch('/object/:type/:id', async (c) => {
    const body = await bodyOf(c);
    const { type, id, values } = objectIn(c);
    const saved = objects.edit(type, id, readChanges(behaviour, TYPES[type], body, values));
    if (behaviour.patchReply === 'empty') return c.body(null, 204);
    return Response.json(showObject(behaviour, saved));
  });
  app.delete('/object/:type/:id', (c) => {
    const { type, id } = objectIn(c);
    objects.delete(type, id);
    return c.body(null, 204);
  });
}

function addLists(app: Hono, installation: Installation): void {
  const { behaviour, inbox } = installation;
  const lists = Object.keys(VALUE_LISTS).map((name) => ({ id: namedUuid('lov', name), name }));
  app.get('/workflow/inbox', (c) =>
    behaviour.hasInbox ? showPage(installation, c.req.query(), inbox.list()) : c.notFound(),
  );
  app.get('/lov', (c) =>
    behaviour.hasValueLists ? showPage(installation, c.req.query(), lists) : c.notFound(),
  );
  app.get('/lov/:id/entry', (c) => {
    const { name } =
      lists.find(({ id }) => id === c.req.param('id')) ?? refuse(404, 'No such list');
    return showPage(installation, c.req.query(), VALUE_LISTS[name] ?? [], (value) => ({
      id: namedUuid('lov', name, value),
      value,
    }));
  });
}

export function createApp(installation: Installation): Hono {
  const app = new Hono().basePath(BASE_PATH);
  addLogin(app, installation);
  addObjects(app, installation);
  addLists(app, installation);
  addDocuments(app, installation);
  addWorkflow(app, installation);
  app.get('/information/build', (c) => c.json({ version: 'sandbox' }));
  app.notFound((c) => c.html('<!doctype html><title>Not Found</title><h1>Not Found</h1>', 404));
  return app;
}
