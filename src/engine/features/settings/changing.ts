import { platformById } from '../../../connectors/registry.ts';
import type { Connection } from '../../../domain/connections.ts';
import { invalidInput } from '../../../domain/errors.ts';
import { findByName } from '../../../domain/names.ts';
import type { OwnLevel, SettingValue } from '../../../domain/settings/declaration.ts';
import { connectorSetting, EXCLUDED } from '../../../domain/settings/registry.ts';
import { lockedError } from '../../../domain/settings/resolve.ts';
import { listConnections, saveConnection } from '../../../store/journal/connections.ts';
import { WHOLE_PROFILE } from '../../../store/journal/settings.ts';
import { sweepKeptDocuments } from '../../../store/kept-documents.ts';
import type { EngineContext } from '../../runtime/context.ts';
import { connectionHandlers } from '../connections/handlers.ts';
import { whileIdle } from '../connections/while-idle.ts';
import { connectionAt } from '../../runtime/lookups.ts';
import { followVariables } from '../packs/applying.ts';
import { checkedValue } from './checked-value.ts';
import { excludedInForce } from './connection-values.ts';
import { followExcludedFields } from './excluded-fields.ts';
import { ownOf, secretName, storeValues } from './layers.ts';
import { settingViews, type SettingView } from './listing.ts';

interface Address {
  readonly key: string;
  readonly connectionId?: string;
  readonly level?: OwnLevel;
}

function connectionOf(context: EngineContext, { connectionId }: Address): Connection | undefined {
  return connectionId === undefined ? undefined : connectionAt(context, connectionId);
}

export function settingAt(context: EngineContext, address: Address): SettingView {
  const views = settingViews(context, connectionOf(context, address));
  return findByName(views, address.key, { kind: 'setting', namesOf: (each) => [each.key] });
}

function checkLevel(setting: SettingView, level: OwnLevel, connection?: Connection): void {
  if (setting.locked) throw lockedError(setting);
  const { key, levels } = setting;
  if (levels.every((each) => each === 'system'))
    throw invalidInput(`${key} can be set only in the system file.`);
  if (!levels.includes(level)) throw invalidInput(`${key} has no ${level} level.`);
  if (level === 'workspace' && !connection)
    throw invalidInput('A workspace value belongs to a connection. Choose one.');
}

/** Saved through `updateConnection`, which tests them on the platform and waits for any sync to stop. */
async function changeConnection(
  context: EngineContext,
  connection: Connection,
  inputKey: string | null,
  value: SettingValue | undefined,
): Promise<void> {
  const { store } = context;
  const connectionId = connection.id;
  const text = value === undefined || typeof value === 'object' ? '' : String(value).trim();
  const ids = inputKey === null ? (value as string[] | undefined) : undefined;
  const change =
    inputKey === null
      ? {
          excluded: [
            ...excludedInForce(store.journal, connection, ids, store.catalog().of(connectionId)),
          ],
        }
      : { settings: { ...connection.settings, [inputKey]: text } };
  await connectionHandlers.updateConnection.run(context, { connectionId, ...change });
  // `updateConnection` counts only a changed value as chosen, so record here what the user really did.
  const changed = connectionAt(context, connectionId);
  const own = ownOf(changed);
  if (inputKey === null)
    saveConnection(store.journal, { ...changed, own: { ...own, excluded: ids } });
  else if (text !== '') {
    const settings = { ...own.settings, [inputKey]: text };
    saveConnection(store.journal, { ...changed, own: { ...own, settings } });
  }
}

/** It checks nothing. A pull in progress would miss a field that is let back in, so that stops first. */
export function excludeFields(
  context: EngineContext,
  connectionId: string,
  excludedFields: SettingValue | undefined,
): Promise<void> {
  return whileIdle(context, connectionId, async () => {
    storeValues(context.store.journal, connectionId, 'workspace', { excludedFields });
    followExcludedFields(context.store);
    await sweepKeptDocuments(context.store, connectionId);
  });
}

async function takeEffect(
  context: EngineContext,
  key: string,
  connection?: Connection,
): Promise<void> {
  const all = listConnections(context.store.journal);
  if (key === 'workOffline' && settingAt(context, { key }).value === true)
    await context.runner.stop();
  else if (['workOffline', 'mirrorFilters', 'historyDays'].includes(key))
    for (const { id } of connection ? [connection] : all) context.scheduler.pullSoon(id);
  if (followVariables(context.store)) context.announce('records');
  context.announce('connections', 'status', 'settings');
}

/** An undefined value removes the one at that level. */
async function write(
  context: EngineContext,
  setting: SettingView,
  level: OwnLevel,
  value: SettingValue | undefined,
  connection?: Connection,
): Promise<void> {
  const { key, type } = setting;
  const scope = connection?.id ?? WHOLE_PROFILE;
  const platform = connection && platformById(connection.platform);
  const input = platform?.settings.find((each) => connectorSetting(platform, each).key === key);
  if (connection && (input || key === EXCLUDED.key)) {
    await changeConnection(context, connection, input?.key ?? null, value);
  } else if (connection && type.is === 'fields') {
    await excludeFields(context, connection.id, value);
  } else if (type.is === 'secret') {
    const name = secretName(scope, key);
    await (typeof value === 'string' ? context.vault.set(name, value) : context.vault.delete(name));
    storeValues(context.store.journal, scope, level, { [key]: value === undefined ? value : true });
  } else storeValues(context.store.journal, scope, level, { [key]: value });
  await takeEffect(context, key, connection);
}

/** Without a level it is personal, where the setting has that level. */
export async function setSetting(
  context: EngineContext,
  { value, ...address }: Address & { readonly value?: unknown },
): Promise<SettingView> {
  const connection = connectionOf(context, address);
  const setting = settingAt(context, address);
  const level = address.level ?? (setting.levels.includes('personal') ? 'personal' : 'workspace');
  checkLevel(setting, level, connection);
  await write(
    context,
    setting,
    level,
    checkedValue(context, setting, value, connection),
    connection,
  );
  return settingAt(context, address);
}

/** Without a level it removes the highest-ranking value set here, so the next level's applies. */
export async function resetSetting(context: EngineContext, address: Address): Promise<SettingView> {
  const connection = connectionOf(context, address);
  const setting = settingAt(context, address);
  if (setting.locked) throw lockedError(setting);
  const level = address.level ?? (setting.canReset ? (setting.level as OwnLevel) : null);
  if (level === null) return setting;
  checkLevel(setting, level, connection);
  await write(context, setting, level, undefined, connection);
  return settingAt(context, address);
}
