import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { checkApiUrl } from '../../connectors/http/api-url.ts';
import { platformById, platforms } from '../../connectors/registry.ts';
import {
  isMirrored,
  type Account,
  type Connection,
  type PlatformInfo,
} from '../../domain/connections.ts';
import { MAPPING_SETTINGS } from '../../domain/activity-mapping.ts';
import { invalidInput } from '../../domain/errors.ts';
import type { Schema } from '../../domain/remote.ts';
import { counted } from '../../domain/wording.ts';
import {
  deleteConnection,
  listConnections,
  saveConnection,
} from '../../store/journal/connections.ts';
import { openEntries } from '../../store/journal/outbox.ts';
import { forgetRecords } from '../../store/mirror/apply-schema.ts';
import { recordCounts } from '../../store/mirror/catalog.ts';
import { resetPull } from '../../store/mirror/pull-states.ts';
import { alignMirror, storeSchema } from '../../store/store.ts';
import { acquireLock } from '../../sync/runner.ts';
import type { EngineContext, ReadContext } from '../context.ts';
import { checkedInputs, connectorFor, secretsName, storedSecrets } from '../credentials.ts';
import { handler } from '../handlers.ts';
import { connectionAddress, connectionAt } from '../lookups.ts';
import type { ConnectionView } from '../views.ts';

const inputs = z.record(z.string(), z.string());
const accessSchema = z.object({
  platform: z.string(),
  url: z.string().optional(),
  secrets: inputs,
  settings: inputs.default({}),
});

interface Proven extends Pick<Connection, 'platform' | 'url' | 'settings'> {
  readonly secrets: Readonly<Record<string, string>>;
  readonly account: Account;
  readonly schema: Schema;
}

async function prove(
  context: EngineContext,
  given: z.output<typeof accessSchema>,
): Promise<Proven> {
  const platform = platformById(given.platform);
  const address = given.url?.trim() || platform.defaultUrl;
  if (!address) throw invalidInput(`${platform.title} needs an address. ${platform.urlHelp}`);
  const access = {
    url: checkApiUrl(address),
    secrets: checkedInputs('secret', platform.secrets, given.secrets),
    settings: checkedInputs(
      'setting',
      [...platform.settings, ...(platform.mapsActivities ? MAPPING_SETTINGS : [])],
      given.settings,
    ),
  };
  const connector = connectorFor(context.host, platform, { ...access, signal: context.closing });
  const account = await connector.check();
  const schema = await connector.describe();
  if (schema.mappingProblem) throw invalidInput(schema.mappingProblem);
  return { ...access, platform: platform.id, account, schema };
}

function checkedName({ store }: ReadContext, given: string, ownId?: string): string {
  const name = given.trim();
  if (!name || /[/\p{Cc}]/u.test(name) || name.length > 60) {
    throw invalidInput('A connection needs a name of up to 60 characters, without a slash.');
  }
  const isTaken = listConnections(store.journal).some(
    (other) => other.id !== ownId && other.name.toLowerCase() === name.toLowerCase(),
  );
  if (isTaken) throw invalidInput(`There is already a connection called "${name}".`);
  return name;
}

function viewOf({ store }: ReadContext, connection: Connection): ConnectionView {
  const { id, name, platform, url, settings, account } = connection;
  const counts = recordCounts(store.mirror);
  const collections = store
    .catalog()
    .of(id)
    .filter((collection) => !collection.auxiliary)
    .map((collection) => ({
      connectionId: id,
      collectionId: collection.id,
      ref: `${name}/${collection.name}`,
      title: collection.title,
      singular: collection.singular,
      count: counts.get(collection.key) ?? 0,
      mirrored: isMirrored(connection, collection),
    }));
  const unsent = openEntries(store.journal, { connectionId: id }).length;
  const platformTitle = platformById(platform).title;
  return { id, name, platform, platformTitle, url, settings, account, collections, unsent };
}

/** Changes a connection while no sync, in this process or another, is using it. */
async function whileIdle<T>(
  context: EngineContext,
  connectionId: string,
  change: () => Promise<T> | T,
): Promise<T> {
  const stopping = context.runner.stop(connectionId);
  const release = await acquireLock(context, connectionId, context.closing);
  try {
    await stopping;
    return await change();
  } finally {
    release();
    context.announce('connections', 'records', 'outbox', 'status');
    context.scheduler.pullSoon(connectionId);
  }
}

export const connectionHandlers = {
  listPlatforms: handler(z.void(), (): PlatformInfo[] =>
    platforms.map(({ id, title, credentialsHelp, defaultUrl, urlHelp, secrets, settings }) => ({
      id,
      title,
      credentialsHelp,
      defaultUrl,
      urlHelp,
      secrets,
      settings,
    })),
  ),

  listConnections: handler(z.void(), (context: ReadContext) =>
    listConnections(context.store.journal).map((connection) => viewOf(context, connection)),
  ),

  /** Tries the credentials and lists what could be mirrored. It stores nothing. */
  testConnection: handler(accessSchema, async (context: EngineContext, input) => {
    const { account, schema } = await prove(context, input);
    const collections = schema.collections.filter(({ auxiliary }) => !auxiliary);
    return { account, collections: collections.map(({ id, title }) => ({ id, title })) };
  }),

  addConnection: handler(
    accessSchema.extend({ name: z.string(), excluded: z.array(z.string()).default([]) }),
    async (context: EngineContext, input) => {
      const { store, vault } = context;
      checkedName(context, input.name);
      const { secrets, schema, ...proven } = await prove(context, input);
      const connection = {
        ...proven,
        id: randomUUID(),
        name: input.name.trim(),
        excluded: input.excluded,
      };
      await vault.set(secretsName(connection.id), JSON.stringify(secrets));
      try {
        store.journal.transaction(() => {
          checkedName(context, input.name);
          saveConnection(store.journal, connection);
        });
      } catch (error) {
        await vault.delete(secretsName(connection.id));
        throw error;
      }
      storeSchema(store, connection.id, schema);
      context.announce('connections', 'status');
      context.scheduler.pullSoon(connection.id);
      return viewOf(context, connection);
    },
  ),

  /** A new address, secrets or settings are tried first, and must reach the same account. */
  updateConnection: handler(
    connectionAddress.extend({
      name: z.string().optional(),
      url: z.string().optional(),
      secrets: inputs.optional(),
      settings: inputs.optional(),
      excluded: z.array(z.string()).optional(),
    }),
    async (context: EngineContext, input) => {
      const { store, vault } = context;
      const old = connectionAt(context, input.connectionId);
      const name = checkedName(context, input.name ?? old.name, old.id);
      const proven =
        (input.url ?? input.secrets ?? input.settings) === undefined
          ? null
          : await prove(context, {
              platform: old.platform,
              url: input.url ?? old.url,
              secrets: input.secrets ?? (await storedSecrets(vault, old)),
              settings: input.settings ?? old.settings,
            });
      if (proven && proven.account.id !== old.account.id) {
        throw invalidInput(
          `These credentials open ${proven.account.name}, not ${old.account.name}. Add them as a new connection.`,
        );
      }
      return whileIdle(context, old.id, async () => {
        const { url, settings, account } = proven ?? old;
        const connection = {
          ...old,
          name,
          url,
          settings,
          account,
          excluded: input.excluded ?? old.excluded,
        };
        if (proven) await vault.set(secretsName(old.id), JSON.stringify(proven.secrets));
        saveConnection(store.journal, connection);
        if (proven) storeSchema(store, old.id, proven.schema);
        for (const collection of store.catalog().of(old.id)) {
          if (!isMirrored(connection, collection)) forgetRecords(store.mirror, collection.key);
          // Another user may see other records, however old.
          else if (account.user?.id !== old.account.user?.id)
            resetPull(store.mirror, collection.key);
        }
        alignMirror(store);
        return viewOf(context, connection);
      });
    },
  ),

  removeConnection: handler(
    connectionAddress.extend({ discardUnsent: z.boolean().default(false) }),
    (context: EngineContext, { connectionId, discardUnsent }) =>
      whileIdle(context, connectionAt(context, connectionId).id, async () => {
        const { store, vault } = context;
        store.journal.transaction(() => {
          const unsent = openEntries(store.journal, { connectionId }).length;
          if (unsent > 0 && !discardUnsent) {
            throw invalidInput(`Removing it would lose ${counted(unsent, 'unsent change')}.`);
          }
          deleteConnection(store.journal, connectionId);
        });
        alignMirror(store);
        await vault.delete(secretsName(connectionId));
      }),
  ),
};
