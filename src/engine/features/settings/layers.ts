import { platformById } from '../../../connectors/registry.ts';
import type { Connection } from '../../../domain/connections.ts';
import type { Declaration, OwnLevel } from '../../../domain/settings/declaration.ts';
import {
  COMMON_SETTINGS,
  connectorSetting,
  connectorValue,
  packSettings,
  SECRET_PREFIX,
  SIGNING_SECRET,
  VARIABLE_PREFIX,
  type CommonSettings,
  type PackSettings,
} from '../../../domain/settings/registry.ts';
import { resolve, type Layer, type Layers } from '../../../domain/settings/resolve.ts';
import { listConnections } from '../../../store/journal/connections.ts';
import { readSetting, WHOLE_PROFILE, writeSetting } from '../../../store/journal/settings.ts';
import type { JournalDb } from '../../../store/journal/tables.ts';
import type { ReadContext } from '../../runtime/context.ts';
import type { SystemSettings } from './system-file.ts';

/** The last valid system file. It is kept in the journal, and stays in force if the file breaks. */
interface SystemState {
  readonly inForce: SystemSettings;
  readonly problem: string | null;
}

const SYSTEM = 'level:system';
const PACK = 'pack-settings';

export function systemState(journal: JournalDb): SystemState {
  const stored = readSetting(journal, WHOLE_PROFILE, SYSTEM) as SystemState | undefined;
  return stored ?? { inForce: {}, problem: null };
}

export function saveSystemState(journal: JournalDb, state: SystemState): void {
  if (JSON.stringify(state) !== JSON.stringify(systemState(journal)))
    writeSetting(journal, WHOLE_PROFILE, SYSTEM, state);
}

function storedLayer(journal: JournalDb, scope: string, level: OwnLevel): Layer {
  return (readSetting(journal, scope, `level:${level}`) as Layer | undefined) ?? {};
}

/** It checks nothing, not even a lock. An undefined value is removed. */
export function storeValues(
  journal: JournalDb,
  scope: string,
  level: OwnLevel,
  values: Layer,
): void {
  journal.transaction(() => {
    const layer = { ...storedLayer(journal, scope, level), ...values };
    writeSetting(journal, scope, `level:${level}`, layer);
  });
}

/** Declares a connection's variables and secrets. Values that people gave them stay. */
export function savePackSettings(
  journal: JournalDb,
  connectionId: string,
  pack: PackSettings,
): void {
  writeSetting(journal, connectionId, PACK, pack);
}

function declaredByPack(journal: JournalDb, connectionId: string): Declaration[] {
  const pack = readSetting(journal, connectionId, PACK) as PackSettings | undefined;
  return pack ? packSettings(pack) : [];
}

export function declarationsFor(journal: JournalDb, connection?: Connection): Declaration[] {
  if (!connection) return COMMON_SETTINGS.filter(({ scope }) => scope !== 'connection');
  const platform = platformById(connection.platform);
  return [
    ...COMMON_SETTINGS.filter(({ scope }) => scope !== 'profile'),
    ...platform.settings.map((input) => connectorSetting(platform, input)),
    ...(platform.webhook?.isSigned ? [SIGNING_SECRET] : []),
    ...declaredByPack(journal, connection.id),
  ];
}

export function systemLayers(journal: JournalDb, platform?: string): Layers {
  const { settings, locked, platforms } = systemState(journal).inForce;
  const narrower = platform === undefined ? undefined : platforms?.[platform];
  return {
    system: { ...settings, ...narrower?.settings },
    locked: { ...locked, ...narrower?.locked },
  };
}

/** What was chosen for a connection, without what the system level adds. */
export function ownOf(connection: Connection): NonNullable<Connection['own']> {
  const { own, settings, excluded } = connection;
  return own ?? { settings, excluded: excluded.length > 0 ? excluded : undefined };
}

/** The workspace values that a connection holds itself. */
function heldBy(connection: Connection): Layer {
  const platform = platformById(connection.platform);
  const { settings, excluded } = ownOf(connection);
  const entries = platform.settings.map((input) => {
    const text = settings[input.key];
    const value = text === undefined ? text : connectorValue(input, text);
    return [connectorSetting(platform, input).key, value] as const;
  });
  return { ...Object.fromEntries(entries), excludedCollections: excluded };
}

export function layersFor(journal: JournalDb, connection?: Connection): Layers {
  return {
    ...systemLayers(journal, connection?.platform),
    personal: storedLayer(journal, WHOLE_PROFILE, 'personal'),
    ...(connection && {
      personalHere: storedLayer(journal, connection.id, 'personal'),
      workspace: { ...storedLayer(journal, connection.id, 'workspace'), ...heldBy(connection) },
    }),
  };
}

function layersAt(journal: JournalDb, connectionId?: string): Layers {
  const connections = connectionId === undefined ? [] : listConnections(journal);
  return layersFor(
    journal,
    connections.find(({ id }) => id === connectionId),
  );
}

/** The common settings in force, for the profile or for one connection. */
export function settingsOf(
  { store }: Pick<ReadContext, 'store'>,
  connectionId?: string,
): CommonSettings {
  const layers = layersAt(store.journal, connectionId);
  const entries = COMMON_SETTINGS.map((each) => [each.key, resolve(each, layers).value]);
  return Object.fromEntries(entries) as CommonSettings;
}

/** A pack's variables in force, by their bare names. */
export function variablesOf(journal: JournalDb, connectionId: string): Record<string, string> {
  const layers = layersAt(journal, connectionId);
  const entries = declaredByPack(journal, connectionId).flatMap((each) => {
    const { value } = resolve(each, layers);
    return typeof value === 'string'
      ? [[each.key.slice(VARIABLE_PREFIX.length), value] as const]
      : [];
  });
  return Object.fromEntries(entries);
}

/** Where the vault keeps a connection's secret settings, also those no longer declared. */
export function secretNames(journal: JournalDb, connectionId: string): string[] {
  return Object.keys(storedLayer(journal, connectionId, 'workspace'))
    .filter((key) => key.startsWith(SECRET_PREFIX))
    .map((key) => secretName(connectionId, key))
    .concat(webhookTokenName(connectionId));
}

/** Where the vault keeps the unguessable part of a connection's webhook address. */
export function webhookTokenName(connectionId: string): string {
  return `webhook/${connectionId}`;
}

/** Where the vault keeps the secret setting `key`. */
export function secretName(connectionId: string, key: string): string {
  return `setting/${connectionId}/${key}`;
}
