import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { platformById, platformInfos } from '../../../connectors/registry.ts';
import { isMirrored, type Connection, type PlatformInfo } from '../../../domain/connections.ts';
import { invalidInput, SatchelError, toProblem } from '../../../domain/errors.ts';
import { CONNECTION_NAME } from '../../../domain/refs.ts';
import type { Schema } from '../../../domain/remote.ts';
import { counted } from '../../../domain/wording.ts';
import {
  deleteConnection,
  listConnections,
  saveConnection,
} from '../../../store/journal/connections.ts';
import { openEntries } from '../../../store/journal/outbox.ts';
import { sweepKeptDocuments } from '../../../store/kept-documents.ts';
import { forgetRecords } from '../../../store/mirror/apply-schema.ts';
import { recordCounts } from '../../../store/mirror/catalog.ts';
import { resetPull } from '../../../store/mirror/pull-states.ts';
import { alignMirror, storeSchema } from '../../../store/store.ts';
import { accessSchema, inputs, prove } from './access.ts';
import type { EngineContext, ReadContext } from '../../runtime/context.ts';
import { secretsName, storedSecrets } from './credentials.ts';
import { drain } from './draining.ts';
import { handler } from '../../runtime/handlers.ts';
import { connectionAddress, connectionAt } from '../../runtime/lookups.ts';
import { activityCollection, mappingView } from '../activities/scheduling.ts';
import { deliveryView } from '../logged-activities/delivery.ts';
import { withChoices } from '../settings/connection-values.ts';
import { checkSameSender, unsentCount } from './unsent.ts';
import { checkStillExcludable } from '../settings/excluded-fields.ts';
import { checkedFirstChoice, firstFieldChoices } from '../settings/field-choices.ts';
import { secretNames, settingsOf, storeValues } from '../settings/layers.ts';
import type { ConnectionView } from './views.ts';
import { whileIdle } from './while-idle.ts';

function checkedName({ store }: ReadContext, given: string, ownId?: string): string {
  const name = given.trim();
  if (!CONNECTION_NAME.test(name)) {
    throw invalidInput('A connection needs a name of up to 60 characters, without a slash.');
  }
  const isTaken = listConnections(store.journal).some(
    (other) => other.id !== ownId && other.name.toLowerCase() === name.toLowerCase(),
  );
  if (isTaken) throw invalidInput(`There is already a connection called "${name}".`);
  return name;
}

/** Activities that were not pulled would vanish from the agenda as soon as they were sent. */
function checkActivitiesMirrored({ settings, excluded }: Connection): void {
  if (settings.activities && excluded.includes(settings.activities)) {
    throw invalidInput('The collection that holds activities must be kept on this computer.');
  }
  if (settings.deliverTo && excluded.includes(settings.deliverTo)) {
    throw invalidInput(
      'The collection that logged activities are delivered to must be kept on this computer.',
    );
  }
}

/** A create sent with another marker, or none, would not be found by the new one, and go twice. */
function checkMarkerCanChange({ store }: ReadContext, connectionId: string, next: Schema): void {
  const isAtRisk = openEntries(store.journal, { connectionId }).some(
    ({ op, state, collectionId }) => {
      const marker = next.collections.find(({ id }) => id === collectionId)?.markerField;
      const isChanged = marker !== store.catalog().find(connectionId, collectionId)?.markerField;
      return op === 'create' && ['sending', 'unknown'].includes(state) && marker && isChanged;
    },
  );
  if (isAtRisk) {
    throw new SatchelError(
      'busy',
      'An activity in the outbox may have arrived already. Sync, or answer it there, before changing the marker.',
    );
  }
}

function shownAccount({ name, user }: Connection['account']): ConnectionView['account'] {
  return { name, user };
}

export function viewOf(context: ReadContext, connection: Connection): ConnectionView {
  const { store } = context;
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
      builtIn: collection.builtIn === true,
      holdsDelivered: collection.holdsLogged !== undefined,
    }));
  const activities = activityCollection(context, connection);
  return {
    id,
    name,
    platform,
    platformTitle: platformById(platform).title,
    url,
    settings,
    account: shownAccount(account),
    collections,
    mapping: mappingView(context, connection),
    delivery: deliveryView(context, connection),
    cannotSchedule: 'code' in activities ? activities : null,
    unsent: unsentCount(context, id),
  };
}

export const connectionHandlers = {
  listPlatforms: handler({ window: true }, z.void(), (): PlatformInfo[] => platformInfos()),

  listConnections: handler({ window: true }, z.void(), (context: ReadContext) =>
    listConnections(context.store.journal).map((connection) => viewOf(context, connection)),
  ),

  /** Tries the credentials and lists what could be mirrored. It stores nothing. */
  testConnection: handler(
    { window: true, notInDemo: true },
    accessSchema,
    async (context: EngineContext, input) => {
      const { account, schema } = await prove(context, input);
      return {
        account: shownAccount(account),
        collections: schema.collections.filter(({ auxiliary }) => !auxiliary),
        loggedTypes: schema.collections.filter(({ logForm }) => logForm),
        fieldChoices: firstFieldChoices(context.store.journal, input.platform, schema.collections),
      };
    },
  ),

  addConnection: handler(
    { window: true, notInDemo: true },
    accessSchema.extend({
      name: z.string(),
      excluded: z.array(z.string()).default([]),
      excludedFields: z.record(z.string(), z.array(z.string()).readonly()).optional(),
    }),
    async (context: EngineContext, input) => {
      const { store, vault } = context;
      checkedName(context, input.name);
      const { secrets, schema, ...proven } = await prove(context, input);
      const asked = {
        ...proven,
        id: randomUUID(),
        name: input.name.trim(),
        excluded: input.excluded,
      };
      const connection = withChoices(store.journal, asked, input, schema.collections);
      checkActivitiesMirrored(connection);
      const excludedFields =
        input.excludedFields &&
        checkedFirstChoice(
          store.journal,
          proven.platform,
          schema.collections,
          input.excludedFields,
        );
      await vault.set(secretsName(connection.id), JSON.stringify(secrets));
      try {
        store.journal.transaction(() => {
          checkedName(context, input.name);
          saveConnection(store.journal, connection);
          if (excludedFields)
            storeValues(store.journal, connection.id, 'workspace', { excludedFields });
        });
      } catch (error) {
        await vault.delete(secretsName(connection.id));
        throw error;
      }
      storeSchema(store, connection.id, schema, settingsOf(context, connection.id).excludedFields);
      context.announce('connections', 'status');
      context.scheduler.pullSoon(connection.id);
      return viewOf(context, connection);
    },
  ),

  /** A new address, secrets or settings are tried first, and must reach the same account. */
  updateConnection: handler(
    { window: true },
    connectionAddress.extend({
      name: z.string().optional(),
      url: z.string().optional(),
      secrets: inputs.optional(),
      settings: inputs.optional(),
      excluded: z.array(z.string()).optional(),
      /** The answer to `other-user`: unsent work may go in the name of the secrets' owner. */
      sendAsNewUser: z.boolean().default(false),
    }),
    async (context: EngineContext, input) => {
      const { store, vault } = context;
      const old = connectionAt(context, input.connectionId);
      const name = checkedName(context, input.name ?? old.name, old.id);
      const proven =
        (input.url ?? input.secrets ?? input.settings) === undefined
          ? null
          : await prove(
              context,
              {
                platform: old.platform,
                url: input.url ?? old.url,
                secrets: input.secrets ?? (await storedSecrets(vault, old)),
                settings: input.settings ?? old.settings,
              },
              old,
            );
      if (proven && proven.account.id !== old.account.id) {
        throw invalidInput(
          `These credentials open ${proven.account.name}, not ${old.account.name}. Add them as a new connection.`,
        );
      }
      return whileIdle(context, old.id, async () => {
        if (proven && input.secrets && !input.sendAsNewUser)
          checkSameSender(context, old, proven.account);
        const { url, settings, account } = proven ?? old;
        const asked = {
          ...old,
          name,
          url,
          settings,
          account,
          excluded:
            input.excluded ??
            old.excluded.filter((id) => id !== settings.activities && id !== settings.deliverTo),
        };
        const collections = proven?.schema.collections ?? store.catalog().of(old.id);
        const connection = withChoices(store.journal, asked, input, collections, old);
        checkActivitiesMirrored(connection);
        if (proven && input.settings)
          checkStillExcludable(context, old.id, proven.schema.collections);
        if (proven) checkMarkerCanChange(context, old.id, proven.schema);
        await drain(
          context,
          store
            .catalog()
            .of(old.id)
            .filter((each) => !isMirrored(connection, each)),
        );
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
        await sweepKeptDocuments(store, old.id);
        return viewOf(context, connection);
      });
    },
  ),

  removeConnection: handler(
    { window: true },
    connectionAddress.extend({ discardUnsent: z.boolean().default(false) }),
    (context: EngineContext, { connectionId, discardUnsent }) =>
      whileIdle(context, connectionAt(context, connectionId).id, async () => {
        const { store, vault } = context;
        const checkNothingIsLost = (): void => {
          const unsent = unsentCount(context, connectionId);
          if (unsent > 0 && !discardUnsent) {
            throw invalidInput(`Removing it would lose ${counted(unsent, 'unsent change')}.`);
          }
        };
        checkNothingIsLost();
        const secrets = secretNames(store.journal, connectionId);
        await drain(context, store.catalog().of(connectionId));
        store.journal.transaction(() => {
          // Again, since work can be saved while the records go.
          checkNothingIsLost();
          deleteConnection(store.journal, connectionId);
        });
        alignMirror(store);
        try {
          for (const name of [secretsName(connectionId), ...secrets]) await vault.delete(name);
        } catch (cause) {
          const message = 'The connection was removed, but its credentials are still stored.';
          throw new SatchelError(toProblem(cause).code, message, { cause });
        } finally {
          await store.files.remove([connectionId]);
        }
      }),
  ),
};
