import type { Collection } from '../../domain/collections.ts';
import type { Connector, ConnectorContext, Platform } from '../connector.ts';
import { refusal } from '../wire-values.ts';
import { readAccount } from './account.ts';
import { teambridgeChecks } from './checks.ts';
import { describe } from './describe.ts';
import { teambridgeDocuments } from './documents.ts';
import { BASE_PACK } from './packs.ts';
import { readingOnce } from './read-once.ts';
import { findMarked, openRecords, type Records } from './records.ts';
import { ROUTE_WORDS } from './route-words.ts';
import { watchSchema } from './schema-watch.ts';
import { openSession } from './session.ts';
import { SETTINGS, VENDOR_URL } from './settings.ts';
import { teambridgeWebhook } from './webhook.ts';

export const teambridge: Platform = {
  id: 'teambridge',
  title: 'Teambridge',
  basePack: BASE_PACK,
  routeWords: ROUTE_WORDS,
  credentialsHelp: "Ask your Teambridge account's owner for an External API client ID and secret.",
  defaultUrl: VENDOR_URL,
  urlHelp: 'Leave this as it is, unless you were given another address and its token address.',
  secrets: [
    { key: 'clientId', label: 'Client ID' },
    { key: 'clientSecret', label: 'Client secret' },
  ],
  settings: SETTINGS,
  mapsActivities: true,
  webhook: teambridgeWebhook,
  connect,
};

function connect(context: ConnectorContext): Connector {
  const { http, keeping } = readingOnce(openSession(context), context.clock);
  const schemaWatch = watchSchema(context.memory);
  const records = (collection: Collection): Records =>
    openRecords(http, collection, context.clock.zone());
  return {
    documents: teambridgeDocuments(http),
    checks: teambridgeChecks(http, context.clock.zone()),
    check: () => readAccount(http, context),
    describe: async (previous) => {
      const schema = await describe(http, keeping, context, previous);
      schemaWatch.noteDescribed();
      return schema;
    },
    list: async (collection, request) =>
      schemaWatch.judged(collection, await records(collection).list(request)),
    read: async (collection, id) => records(collection).read(id),
    create: async (collection, values) => records(collection).create(values),
    update: async (collection, { id }, changes) => records(collection).update(id, changes),
    delete: () => Promise.reject(refusal('Records can be deleted only in Teambridge itself.')),
    findCandidates: async (collection, values, { thorough }) => {
      const { markerField } = collection;
      const mark = markerField && values[markerField];
      if (!markerField || typeof mark !== 'string') return null;
      return findMarked(records(collection), markerField, mark, thorough);
    },
  };
}
