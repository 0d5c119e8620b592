import { isDeepStrictEqual } from 'node:util';
import { withoutMapping } from '../../../domain/activities/activity-mapping.ts';
import { MAPPING_SETTINGS } from '../../../domain/activities/activity-parts.ts';
import type { Connection } from '../../../domain/connections.ts';
import { SatchelError } from '../../../domain/errors.ts';
import { isDeliverySetting } from '../../../domain/logged-activities/delivery.ts';
import type { Pack } from '../../../domain/packs/format.ts';
import { EXCLUDED_FIELDS } from '../../../domain/settings/registry.ts';
import { installedPack, type InstalledPack } from '../../../store/journal/packs.ts';
import type { EngineContext } from '../../runtime/context.ts';
import { connectionHandlers } from '../connections/handlers.ts';
import { connectionAt } from '../../runtime/lookups.ts';
import { resetSetting, setSetting } from '../settings/changing.ts';
import { layersFor, ownOf, systemLayers } from '../settings/layers.ts';
import { installPack } from './applying.ts';
import { connectionSettings, isAddress } from './connection-settings.ts';
import { leaveOutSensitive, takeExcludedFields } from './excluding.ts';
import { checkPlatform } from './fit.ts';

type Texts = Connection['settings'];
type Earlier = InstalledPack | null;

interface Joining {
  readonly pack: Pack;
  readonly name: string;
  readonly url?: string;
  readonly secrets: Texts;
  /** These win over the pack's. */
  readonly settings: Texts;
  /** It counts only where the pack has no `excludedFields` of its own. */
  readonly leavesOutSensitive?: boolean;
}

function without(settings: Texts, isLeftOut: (key: string) => boolean): Texts {
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !isLeftOut(key)));
}

/** A lock in the system file beats a pack. */
function unlockedSettings({ store }: EngineContext, pack: Pack): Texts {
  const { locked = {} } = systemLayers(store.journal, pack.platform);
  return without(connectionSettings(pack), (key) => `${pack.platform}.${key}` in locked);
}

function changedKeys(before: object, after: object): string[] {
  const [old, next] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  return [...new Set([...old.keys(), ...next.keys()])].filter(
    (key) => !isDeepStrictEqual(old.get(key), next.get(key)),
  );
}

/** Sets the workspace values that the pack changed, and then puts it in force. */
async function finish(
  context: EngineContext,
  connectionId: string,
  next: Pick<InstalledPack, 'pack' | 'notes'> & { readonly connection: Texts },
  earlier: Earlier,
): Promise<void> {
  const { store } = context;
  const { pack, connection } = next;
  const notes = [...next.notes];
  const workspace = { ...earlier?.left.workspace };
  const installed = { pack, notes, left: { connection, workspace } };
  // First, since a mirror filter may use a calculated field.
  installPack(store, connectionId, installed);
  const current = (key: string): unknown =>
    layersFor(store.journal, connectionAt(context, connectionId)).workspace?.[key];
  const keys = changedKeys(earlier?.pack.workspace ?? {}, pack.workspace ?? {});
  const isUntouched = (key: string): boolean => isDeepStrictEqual(current(key), workspace[key]);
  const { key: fieldsKey } = EXCLUDED_FIELDS;
  // Before anything that waits, so that no pull comes first.
  if (keys.includes(fieldsKey)) {
    const wasUntouched = isUntouched(fieldsKey);
    notes.push(...(await takeExcludedFields(context, connectionId, pack, wasUntouched)));
    if (wasUntouched) workspace[fieldsKey] = current(fieldsKey);
  }
  for (const key of keys.filter((each) => each !== fieldsKey && isUntouched(each))) {
    const [value, at] = [pack.workspace?.[key], { key, connectionId, level: 'workspace' } as const];
    try {
      await (value === undefined
        ? resetSetting(context, at)
        : setSetting(context, { ...at, value }));
      workspace[key] = current(key);
    } catch (error) {
      if (!(error instanceof SatchelError)) throw error;
      notes.push(`workspace.${key}: ${error.message}`);
    }
  }
  if (keys.length > 0) installPack(store, connectionId, installed);
  context.announce('connections', 'records', 'status', 'settings');
  context.scheduler.pullSoon(connectionId);
}

export async function connectWithPack(context: EngineContext, joining: Joining): Promise<string> {
  const { pack, name, secrets, settings } = joining;
  const { id } = await connectionHandlers.addConnection.run(context, {
    ...{ platform: pack.platform, name, secrets, url: joining.url ?? pack.url },
    settings: { ...unlockedSettings(context, pack), ...settings },
  });
  if (joining.leavesOutSensitive && !pack.workspace?.excludedFields)
    await leaveOutSensitive(context, id);
  const connection = without(ownOf(connectionAt(context, id)).settings, (key) => key in settings);
  await finish(context, id, { pack, connection, notes: [] }, null);
  return id;
}

/**
 * Takes over what the pack changed, except what was customised here and the addresses: stored
 * credentials never follow a pack elsewhere. A setting that the platform refuses changes nothing.
 */
export async function updatePack(
  context: EngineContext,
  connectionId: string,
  pack: Pack,
): Promise<void> {
  const old = connectionAt(context, connectionId);
  checkPlatform(pack, old);
  const earlier = installedPack(context.store.journal, connectionId);
  const wanted = unlockedSettings(context, pack);
  const left = earlier?.left.connection ?? {};
  const own = ownOf(old).settings;
  const isMapping = (key: string): boolean => MAPPING_SETTINGS.some((each) => each.key === key);
  const changed = changedKeys(
    earlier ? unlockedSettings(context, earlier.pack) : {},
    wanted,
  ).filter(
    (key) =>
      !isAddress(key) &&
      own[key] === left[key] &&
      (!isMapping(key) || own.activities === left.activities) &&
      (!isDeliverySetting(key) || own.deliverTo === left.deliverTo),
  );
  // Another collection has other fields, so its mapping starts afresh.
  const isRemapped = changed.includes('activities');
  const isRedelivered = changed.includes('deliverTo');
  const isTaken = (key: string): boolean =>
    changed.includes(key) ||
    (isRemapped && isMapping(key)) ||
    (isRedelivered && isDeliverySetting(key));
  if (changed.length > 0) {
    const kept = without(isRemapped ? withoutMapping(old.settings) : old.settings, isTaken);
    const settings = { ...kept, ...without(wanted, (key) => !isTaken(key)) };
    await connectionHandlers.updateConnection.run(context, { connectionId, settings });
  }
  const now = ownOf(connectionAt(context, connectionId)).settings;
  const connection = { ...without(left, isTaken), ...without(now, (key) => !isTaken(key)) };
  const addresses = Object.entries({ ...wanted, url: pack.url }).filter(([key]) => isAddress(key));
  const inUse: Texts = { ...old.settings, url: old.url };
  const notes = addresses.flatMap(([key, address]) =>
    address && address.replace(/\/+$/, '') !== inUse[key]?.replace(/\/+$/, '')
      ? `${key}: The pack names ${address}, but an update never changes where credentials go.`
      : [],
  );
  await finish(context, connectionId, { pack, connection, notes }, earlier);
}
