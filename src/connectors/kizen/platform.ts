import type { Collection } from '../../domain/collections.ts';
import { LEAVE_OUT_LOGGED } from '../../domain/connections.ts';
import type { Connector, ConnectorContext, Platform } from '../connector.ts';
import { createHttpClient } from '../http/client.ts';
import { headerSecret } from '../http/header-secret.ts';
import { isObject } from '../wire-values.ts';
import { readAccount } from './account.ts';
import { kizenChecks } from './checks.ts';
import { describe } from './describe.ts';
import { kizenDocuments } from './documents.ts';
import { DELIVERY, LOGGING_SETTING } from './log-activity.ts';
import { loggedActivities, loggedTypeId } from './logged.ts';
import { BASE_PACK, FIELD_SALES_PACK } from './packs.ts';
import { emptyIfClosed } from './paging.ts';
import { objectRecords } from './records.ts';
import type { Resource } from './resource.ts';
import { ROUTE_WORDS } from './route-words.ts';
import { SCHEDULED_ID } from './scheduled-collection.ts';
import { scheduledActivities } from './scheduled.ts';
import { kizenWebhook, locateLogged } from './webhook.ts';
import { WITNESSES } from './witnesses.ts';

export const kizen: Platform = {
  id: 'kizen',
  title: 'Kizen',
  basePack: BASE_PACK,
  otherPacks: [FIELD_SALES_PACK],
  routeWords: ROUTE_WORDS,
  credentialsHelp:
    'In Kizen, open My Profile, then API Connections, and copy the three values. ' +
    'If that page is missing, ask your Kizen administrator for API access.',
  defaultUrl: 'https://app.go.kizen.com/api',
  urlHelp: 'Keep this unless you sign in at fmo.kizen.com. Then use https://app.fmo.kizen.com/api.',
  secrets: [
    { key: 'apiKey', label: 'API key' },
    { key: 'userId', label: 'User ID' },
    { key: 'businessId', label: 'Business ID' },
  ],
  settings: [LOGGING_SETTING, LEAVE_OUT_LOGGED],
  delivery: DELIVERY,
  webhook: kizenWebhook,
  connect,
};

function connect(context: ConnectorContext): Connector {
  const headers = {
    'X-API-KEY': headerSecret(context.secrets.apiKey, 'API key'),
    'X-USER-ID': headerSecret(context.secrets.userId, 'user ID'),
    'X-BUSINESS-ID': headerSecret(context.secrets.businessId, 'business ID'),
  };
  const http = createHttpClient(context, {
    platform: 'Kizen',
    baseUrl: context.url,
    headers: () => headers,
    isNotFound: (body) => isObject(body) && ('detail' in body || body.code === 'not_found'),
    witnesses: WITNESSES,
    // Kizen publishes no rate limit, so stay modest.
    concurrency: 4,
  });

  function resource(collection: Collection): Resource {
    if (collection.id === SCHEDULED_ID) return scheduledActivities(http, collection);
    const typeId = loggedTypeId(collection);
    return typeId ? loggedActivities(http, collection, typeId) : objectRecords(http, collection);
  }

  return {
    documents: kizenDocuments(http, context),
    checks: kizenChecks(http, context.url),
    check: () => readAccount(http),
    describe: (previous) => describe(http, context, previous),
    list: (collection, request) =>
      emptyIfClosed(collection, request, resource(collection).list(request)),
    count: async (collection) => (await resource(collection).count?.()) ?? null,
    read: (collection, id) => resource(collection).read(id),
    locate: (id) => locateLogged(http, id),
    create: (collection, values, accepted) => resource(collection).create(values, accepted),
    update: (collection, current, changes, accepted) =>
      resource(collection).update(current, changes, accepted),
    delete: (collection, id) => resource(collection).delete(id),
    findCandidates: (collection, values, { thorough }) =>
      resource(collection).findCandidates(values, thorough),
  };
}
