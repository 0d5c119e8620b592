import { Hono, type Context } from 'hono';
import { aliasOf, appAt, APPS, ME, USERS, workspaceOf, WORKSPACES, type Cells } from './apps.ts';
import { invalid, listing } from './listing.ts';
import { showSchema, showTicket, showVersion } from './show.ts';
import type { Tenant, Ticket } from './tenant.ts';
import { addUploads } from './uploads.ts';
import { perform } from './writes.ts';

export const BASE_PATH = '/api';

/** Ways in which servers and permissions differ. A test may change them at any time. */
export interface Behaviour {
  token: string;
  pageCap: number;
  /** Aliases of workspaces that read as empty. */
  readonly forbidden: Set<string>;
  history: 'diffs' | 'snapshots';
  /** No schema call, no total for history, and the other form of lists, `/common` and `/projects`. */
  older: boolean;
}

export function createApp(tenant: Tenant, behaviour: Behaviour): Hono {
  const app = new Hono().basePath(BASE_PATH);
  const isOpen = (workspace: string): boolean => !behaviour.forbidden.has(workspace);
  const missing = (c: Context): Response => c.json({ message: 'Not found' }, 404);
  const scopeOf = (c: Context): string | null =>
    c.req.param('ws') ? [c.req.param('ws'), c.req.param('app')].join('!') : null;
  const isIn = (scope: string | null, ticket: Ticket | undefined): boolean =>
    ticket !== undefined && isOpen(workspaceOf(ticket.app)) && (scope ?? ticket.app) === ticket.app;
  const wantsEnvelope = (c: Context): boolean => c.req.query('withTechnicalData') === 'true';

  function rowsOf(scope: string | null, body: Cells): Cells[] {
    if (scope === 'METAMETA!USER')
      return USERS.map(({ id, name, email }) => ({ id, title: name, email }));
    if (scope === 'METAMETA!WORKSPACE') {
      const visible = Object.entries(WORKSPACES).filter(([alias]) => isOpen(alias));
      return visible.map(([alias, title]) => ({ id: `workspace-${alias}`, alias, title }));
    }
    const tickets = tenant.tickets().filter((ticket) => isIn(scope, ticket));
    return tickets.map((ticket) =>
      showTicket(tenant, ticket, body.loadRichTexts === true, behaviour.older),
    );
  }

  app.use(async (c, next) => {
    if (c.req.header('authorization') === `CMW_AUTH_CODE ${behaviour.token}`) return next();
    return c.json({ message: 'Unauthorized' }, 401);
  });
  app.get('/common', (c) =>
    behaviour.older ? missing(c) : c.json({ id: ME.id, name: ME.name, tz: 'UTC' }),
  );
  app.get('/apialpha.ashx/common', (c) => c.json({ user_name: ME.name, tz: 'UTC' }));
  app.get('/projects/:name', (c) => {
    const [alias = '', suffix] = c.req.param('name').split('!');
    if (!(alias in WORKSPACES) || (suffix === 'WORKSPACE') !== behaviour.older) return missing(c);
    const tabs = APPS.filter(({ key }) => workspaceOf(key) === alias && isOpen(alias)).map(
      ({ key, caption }, position) => ({
        process_alias: aliasOf(key),
        resolved_caption: caption,
        position,
      }),
    );
    const members = USERS.map(({ name }) => ({ name, role: 'team' }));
    return c.json({
      alias,
      title: WORKSPACES[alias],
      tabs,
      workspace_users: members,
      current_user_id: ME.id,
    });
  });
  app.get('/schema/:key', (c) => {
    const found = appAt(c.req.param('key'));
    return found && !behaviour.older ? c.json(showSchema(found)) : missing(c);
  });
  app.on('POST', ['/tickets/list', '/w/:ws/a/:app/tickets/list'], async (c) => {
    const body = await c.req.json<Cells>();
    const page = listing(rowsOf(scopeOf(c), body), body, body.sortBy, behaviour.pageCap);
    return Response.json(wantsEnvelope(c) ? page : page.data);
  });
  app.on('POST', ['/tickets/history', '/w/:ws/a/:app/tickets/history'], async (c) => {
    const [body, scope] = [await c.req.json<Cells>(), scopeOf(c)];
    const rows = tenant
      .versions()
      .filter(({ ticketId }) => isIn(scope, tenant.ticket(ticketId)))
      .map((version) =>
        showVersion(tenant, version, behaviour.history === 'snapshots', behaviour.older),
      );
    const page = listing(rows, body, body.sortby, behaviour.pageCap);
    return Response.json(wantsEnvelope(c) && !behaviour.older ? page : page.data);
  });
  app.post('/tickets/multi', async (c) => {
    const operations = await c.req.json<Cells[] | null>();
    if (!Array.isArray(operations)) invalid('The body must be an array.');
    const results = operations.map((each) => perform(tenant, behaviour.forbidden, each));
    return results.includes(null) ? missing(c) : Response.json(results);
  });
  addUploads(app, tenant.files);
  return app;
}
