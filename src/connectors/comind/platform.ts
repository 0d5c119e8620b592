import type { Connector, ConnectorContext, Platform } from '../connector.ts';
import { createHttpClient, type HttpClient } from '../http/client.ts';
import { headerSecret } from '../http/header-secret.ts';
import { readAccount } from './account.ts';
import { createVersion, findVersions } from './acting.ts';
import { findActivity } from './activity.ts';
import { comindChecks } from './checks.ts';
import { describe } from './describe.ts';
import { comindDocuments } from './documents.ts';
import { findMarked } from './find-marked.ts';
import { listVersions, readVersion } from './history.ts';
import { listsMetIn } from './lists.ts';
import { perform } from './operations.ts';
import { BASE_PACK } from './packs.ts';
import { createRecord, listRecords, readRecord } from './records.ts';
import { ROUTE_WORDS } from './route-words.ts';
import { encodeChanges } from './values.ts';
import { witnessesOf } from './witnesses.ts';

export const comind: Platform = {
  id: 'comind',
  title: 'Comind.work',
  basePack: BASE_PACK,
  routeWords: ROUTE_WORDS,
  credentialsHelp:
    'Ask your Comind.work administrator for an integration user and its API token. ' +
    "Changes from Satchel are made in that user's name.",
  defaultUrl: null,
  urlHelp: 'The address you sign in at, followed by /api, such as https://company.comind.work/api.',
  secrets: [{ key: 'token', label: 'API token' }],
  settings: [
    {
      key: 'workspaces',
      label: 'Workspaces',
      help: 'Aliases with commas between, such as CRM. Needed only if Satchel finds none.',
      optional: true,
    },
    {
      key: 'user',
      label: 'Your user',
      help: "Your name or email, if the token is not your own. Today shows this person's activities.",
      optional: true,
    },
    {
      key: 'language',
      label: 'Language',
      help: 'For captions that come in several, such as de. The default is English.',
      optional: true,
    },
  ],
  mapsActivities: true,
  connect,
};

function connect(context: ConnectorContext): Connector {
  const { clock, settings } = context;
  const headers = {
    Authorization: `CMW_AUTH_CODE ${headerSecret(context.secrets.token, 'API token')}`,
  };
  const server = {
    platform: 'Comind.work',
    headers: () => headers,
    // No rate limit is published, so stay modest.
    concurrency: 4,
  };
  const { origin, pathname } = new URL(context.url);
  const client = (baseUrl: string, apiPath?: string): HttpClient =>
    createHttpClient(context, {
      ...server,
      baseUrl,
      witnesses: witnessesOf(settings.workspaces, apiPath),
    });
  const [http, site] = [client(context.url), client(origin, pathname)];
  const met = listsMetIn(context.memory);
  return {
    documents: comindDocuments(http, site, context.url),
    checks: comindChecks(http),
    check: () => readAccount(http, context),
    describe: (previous) => describe(http, settings, met, previous),
    hasMetNewFields: () => met.size > 0,
    findActivity: (collections, since) => findActivity(http, collections, since),
    list: (collection, request) =>
      collection.historyOf
        ? listVersions(http, collection, request)
        : listRecords(http, collection, request, met),
    read: (collection, id) =>
      (collection.historyOf ? readVersion : readRecord)(http, collection, id),
    create: (collection, values) =>
      (collection.historyOf ? createVersion : createRecord)(http, collection, values),
    update: async (collection, { id }, changes) => {
      await perform(http, { ...encodeChanges(collection, changes), id, transition: 'edit' });
    },
    delete: async (_collection, id) => {
      await perform(http, { id, transition: 'delete' });
    },
    findCandidates: (collection, values, { thorough }) =>
      collection.historyOf
        ? findVersions(http, collection, values, thorough)
        : findMarked(http, collection, values, { thorough, clock }),
  };
}
