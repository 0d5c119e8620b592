import type { Collection } from '../../domain/collections.ts';
import type { Account } from '../../domain/connections.ts';
import type { Connector, ConnectorContext, Platform } from '../connector.ts';
import { orElse } from '../failures.ts';
import { serverName } from '../http/api-url.ts';
import { refusal } from '../wire-values.ts';
import { qactionChecks } from './checks.ts';
import { describe } from './describe.ts';
import { qactionDocuments } from './documents.ts';
import { INBOX, listInbox, readFieldMap } from './inbox.ts';
import { listObjects } from './objects.ts';
import { declareFields } from './pack-fields.ts';
import { BASE_PACK } from './packs.ts';
import { objectRecords } from './records.ts';
import { ROUTE_WORDS } from './route-words.ts';
import { openSession } from './session.ts';
import { readTypes, SETTINGS, type TypeSettings } from './settings.ts';
import { surprisesIn, surprisesOf } from './sightings.ts';
import { readTask, runOnRecord, runOnTask, taskActionsOf } from './task-actions.ts';

export const qaction: Platform = {
  id: 'qaction',
  title: 'QAction',
  basePack: BASE_PACK,
  routeWords: ROUTE_WORDS,
  declareFields,
  credentialsHelp: 'Ask your QAction administrator for an API key and its client ID.',
  defaultUrl: null,
  urlHelp: 'Your QAction server, followed by /api/v1, such as https://qaction.example.com/api/v1.',
  secrets: [
    { key: 'apiKey', label: 'API key' },
    { key: 'clientId', label: 'Client ID' },
  ],
  settings: SETTINGS,
  mapsActivities: true,
  connect,
};

/** QAction names neither the installation nor the user, so the address and a setting do. */
function accountOf({ url, settings: { user } }: ConnectorContext): Account {
  const { hostname, pathname } = new URL(url);
  const id = serverName(url) + pathname.replace(/\/+$/, '');
  return { id, name: hostname, user: user ? { id: user, name: user } : null };
}

function connect(context: ConnectorContext): Connector {
  const http = openSession(context);
  const types = readTypes(context.settings);
  const inboxFields = readFieldMap(context.settings.inboxFields);
  // A setting that cannot be read is refused now, and not when it is first used.
  taskActionsOf(context.settings);

  function typeOf(collection: Collection): TypeSettings {
    const type = types.find(({ name }) => name === collection.id);
    if (!type) throw refusal(`${collection.title} is not among this connection's object types.`);
    return type;
  }

  function records(collection: Collection): ReturnType<typeof objectRecords> {
    const type = typeOf(collection);
    return objectRecords(http, type, collection, surprisesOf(context.memory, type.name));
  }

  return {
    documents: qactionDocuments(http, types, context.settings.eventField),
    readTask: (id) => readTask(http, context.settings, id),
    runTaskAction: async (collection, record, actionId) =>
      collection.id === INBOX.id
        ? runOnTask(http, context.settings, record, actionId)
        : runOnRecord(http, context.settings, typeOf(collection), record.id, actionId),
    checks: qactionChecks(http, types),
    check: async () => {
      for (const type of types) await orElse(listObjects(http, type), ['forbidden'], null);
      return accountOf(context);
    },
    describe: (previous) => describe(http, types, context, previous),
    hasMetNewFields: () => [...surprisesIn(context.memory).values()].some(({ size }) => size > 0),
    list: async (collection, request) =>
      collection.id === INBOX.id ? listInbox(http, inboxFields) : records(collection).list(request),
    read: async (collection, id) => {
      if (collection.id !== INBOX.id) return records(collection).read(id);
      return (await listInbox(http, inboxFields)).rows.find((task) => task.id === id) ?? null;
    },
    create: async (collection, values) => records(collection).create(values),
    update: async (collection, { id }, changes) => records(collection).update(id, changes),
    delete: async (collection, id) => records(collection).delete(id),
    findCandidates: async (collection, values, { thorough }) =>
      records(collection).findCandidates(values, thorough),
  };
}
