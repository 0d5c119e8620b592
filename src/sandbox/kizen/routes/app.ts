import { randomUUID } from 'node:crypto';
import { Hono } from 'hono';
import type { Business } from '../data/business.ts';
import { refuse } from '../wire/errors.ts';
import { activityRoutes } from './activities.ts';
import { fileRoutes } from './files.ts';
import { recordReadRoutes } from './record-reads.ts';
import { recordWriteRoutes } from './record-writes.ts';
import { scheduledRoutes } from './scheduled.ts';
import { schemaRoutes } from './schema.ts';
import { teamRoutes } from './team.ts';

export const BASE_PATH = '/api';

function authenticate({ secrets }: Business, headers: Headers): void {
  if (!headers.has('x-business-id')) {
    refuse(401, { detail: 'No business was named.', code: 'missing_business_context' });
  }
  if (
    headers.get('x-api-key') !== secrets.apiKey ||
    headers.get('x-user-id') !== secrets.userId ||
    headers.get('x-business-id') !== secrets.businessId
  ) {
    refuse(401, { detail: 'Invalid credentials.', code: 'authentication_failed' });
  }
}

export function createApp(business: Business): Hono {
  const app = new Hono();
  app.use(async (c, next) => {
    await next();
    c.res.headers.set('X-Request-ID', randomUUID());
  });
  app.use(`${BASE_PATH}/*`, async (c, next) => {
    authenticate(business, c.req.raw.headers);
    await next();
  });
  // Scheduled routes come before activity types, whose `:type` would match their path.
  for (const routes of [
    teamRoutes,
    schemaRoutes,
    recordReadRoutes,
    recordWriteRoutes,
    scheduledRoutes,
    activityRoutes,
  ]) {
    app.route(BASE_PATH, routes(business));
  }
  app.route('/', fileRoutes(business, BASE_PATH));
  app.notFound((c) => c.html('<!doctype html><title>Not Found</title><h1>Not Found</h1>', 404));
  return app;
}
