import { z } from 'zod';
import type { Connector } from '../../../connectors/connector.ts';
import { withDelivery } from '../../../connectors/delivered-records.ts';
import { checkApiUrl } from '../../../connectors/http/api-url.ts';
import { withMappedActivities } from '../../../connectors/mapped-activities.ts';
import { platformById } from '../../../connectors/registry.ts';
import {
  mappedCollection,
  NO_FIELD,
  pinnedMapping,
  withoutMapping,
} from '../../../domain/activities/activity-mapping.ts';
import { MAPPING_SETTINGS } from '../../../domain/activities/activity-parts.ts';
import type { Account, Connection } from '../../../domain/connections.ts';
import { invalidInput } from '../../../domain/errors.ts';
import {
  checkAnswersExist,
  checkedDelivery,
  pinnedDelivery,
} from '../../../domain/logged-activities/delivery-mapping.ts';
import { DELIVERY_SETTINGS, withoutDelivery } from '../../../domain/logged-activities/delivery.ts';
import type { Schema } from '../../../domain/remote.ts';
import { settingsTakenBy } from '../../../domain/settings/platform-settings.ts';
import { savedSchema } from '../../../store/journal/connections.ts';
import type { EngineContext } from '../../runtime/context.ts';
import { checkedInputs } from './credentials.ts';
import { withSystemValues } from '../settings/connection-values.ts';

type Settings = Connection['settings'];

export const inputs = z.record(z.string(), z.string());
export const accessSchema = z.object({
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

function checkedMapping(settings: Settings): Settings {
  if (settings.activities === NO_FIELD) return withoutMapping(settings);
  const stray = MAPPING_SETTINGS.find(({ key }) => key in settings);
  if (settings.activities || !stray) return settings;
  throw invalidInput(`${stray.key} needs the setting "activities", which names the collection.`);
}

function checkedDeliveryKeys(settings: Settings): Settings {
  if (settings.deliverTo === NO_FIELD) return withoutDelivery(settings);
  const stray = DELIVERY_SETTINGS.find(({ key }) => key in settings);
  if (settings.deliverTo || !stray) return settings;
  throw invalidInput(`${stray.key} needs the setting "deliverTo", which names the collection.`);
}

function withPinnedDelivery(
  { collections }: Schema,
  asked: Settings,
  stored: Settings = {},
): Settings {
  const isKept = DELIVERY_SETTINGS.every(({ key }) => asked[key] === stored[key]);
  if (!asked.deliverTo || isKept) return asked;
  if (asked.deliverAnswers !== stored.deliverAnswers) checkAnswersExist(collections, asked);
  return pinnedDelivery(collections, checkedDelivery(collections, asked).collection, asked);
}

/**
 * Tries an address, secrets and settings on the platform. A mapping must fit, and has its guesses
 * pinned, unless it is the `stored` connection's own: a mapping that broke must not block new credentials.
 */
export async function prove(
  { host, closing, store }: EngineContext,
  given: z.output<typeof accessSchema>,
  stored?: Connection,
): Promise<Proven> {
  const platform = platformById(given.platform);
  const address = given.url?.trim() || platform.defaultUrl;
  if (!address) throw invalidInput(`${platform.title} needs an address. ${platform.urlHelp}`);
  const url = checkApiUrl(address);
  const secrets = checkedInputs('secret', platform.secrets, given.secrets);
  const declared = settingsTakenBy(platform);
  const inForce = withSystemValues(store.journal, platform.id, given.settings);
  const asked = checkedDeliveryKeys(checkedMapping(checkedInputs('setting', declared, inForce)));
  const { fetch, clock } = host;
  const shared = {
    url,
    secrets,
    fetch,
    clock,
    signal: closing,
    isTrial: true,
    memory: new Map<string, unknown>(),
  };
  const connect = (settings: Settings): Connector => platform.connect({ ...shared, settings });

  const connector = connect(asked);
  const proven = { platform: platform.id, url, secrets, account: await connector.check() };
  const previous = (stored && savedSchema(store.journal, stored.id)) ?? undefined;
  const described = await connector.describe(previous);
  if (platform.delivery) {
    const settings = withPinnedDelivery(described, asked, stored?.settings);
    return { ...proven, settings, schema: withDelivery(described, settings, previous) };
  }
  if (!asked.activities || isSameMapping(asked, stored?.settings ?? {}))
    return { ...proven, settings: asked, schema: withMappedActivities(described, asked) };

  const settings = pinnedMapping(mappedCollection(described.collections, asked.activities), asked);
  // A connector may describe a field by the part it plays.
  const redescribed = isSameMapping(settings, asked)
    ? described
    : connect(settings).describe(described);
  const schema = withMappedActivities(await redescribed, settings);
  if (schema.mappingProblem) throw invalidInput(schema.mappingProblem);
  return { ...proven, settings, schema };
}

function isSameMapping(a: Settings, b: Settings): boolean {
  return MAPPING_SETTINGS.every(({ key }) => a[key] === b[key]);
}
