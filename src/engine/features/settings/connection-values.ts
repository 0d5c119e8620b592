import { platformById } from '../../../connectors/registry.ts';
import { isCalled } from '../../../domain/collection-names.ts';
import type { Collection } from '../../../domain/collections.ts';
import { isMirrored, readSwitch, type Connection } from '../../../domain/connections.ts';
import { connectorSetting, EXCLUDED } from '../../../domain/settings/registry.ts';
import { lockedError, resolve } from '../../../domain/settings/resolve.ts';
import { listConnections, saveConnection } from '../../../store/journal/connections.ts';
import type { JournalDb } from '../../../store/journal/tables.ts';
import { forgetRecords } from '../../../store/mirror/apply-schema.ts';
import { recordCounts } from '../../../store/mirror/catalog.ts';
import { updateSyncState } from '../../../store/mirror/pull-states.ts';
import { alignMirror, type Store } from '../../../store/store.ts';
import { ownOf, systemLayers } from './layers.ts';

// A connection holds the connector settings and left-out collections that are in force, so that
// sync knows nothing of levels. `own` keeps what was chosen for it apart from what the system adds.

type Texts = Connection['settings'];

function settingsInForce(journal: JournalDb, platformId: string, own: Texts): Texts {
  const platform = platformById(platformId);
  const layers = systemLayers(journal, platformId);
  const added = platform.settings.flatMap((input) => {
    const { value, level, locked } = resolve(connectorSetting(platform, input), layers);
    const text = level === 'system' && typeof value !== 'object' ? String(value) : input.default;
    return text !== undefined && (locked || !own[input.key]) ? [[input.key, text] as const] : [];
  });
  return { ...own, ...Object.fromEntries(added) };
}

/** Adds the system's values to what someone entered, and refuses a change to a locked one. */
export function withSystemValues(journal: JournalDb, platformId: string, given: Texts): Texts {
  const platform = platformById(platformId);
  const inForce = settingsInForce(journal, platformId, given);
  for (const input of platform.settings) {
    const [asked, kept] = [given[input.key]?.trim(), inForce[input.key]?.trim()];
    const isSame = input.isSwitch ? readSwitch(asked) === readSwitch(kept) : asked === kept;
    if (asked && !isSame) throw lockedError(connectorSetting(platform, input));
  }
  return inForce;
}

export function excludedInForce(
  journal: JournalDb,
  { platform, settings }: Connection,
  own: readonly string[] | undefined,
  collections: readonly Collection[],
): readonly string[] {
  const { value, locked } = resolve(EXCLUDED, systemLayers(journal, platform));
  if (own && !locked) return own;
  const names = value as readonly string[];
  return collections
    .filter(
      (each) =>
        ![settings.activities, settings.deliverTo].includes(each.id) &&
        names.some((name) => isCalled(each, name)),
    )
    .map(({ id }) => id);
}

function isSameSet(a: readonly string[], b: readonly string[]): boolean {
  return a.every((id) => b.includes(id)) && b.every((id) => a.includes(id));
}

interface Submitted {
  readonly settings?: Texts;
  readonly excluded?: readonly string[];
}

/**
 * The settings that were chosen for this connection. A form sends back every value that it showed,
 * the system's too, so a value becomes the connection's own only when the user changed it.
 */
function ownSettings(connection: Connection, submitted: Submitted, old?: Connection): Texts {
  const declared = platformById(connection.platform).settings.map(({ key }) => key);
  const ownBefore = old ? ownOf(old).settings : {};
  const entries = Object.entries(connection.settings).flatMap(([key, value]) => {
    // The system level sets only declared settings, so any other is the connection's own.
    if (!declared.includes(key)) return [[key, value] as const];
    const entered = (submitted.settings ?? old?.settings)?.[key]?.trim();
    const isUnchanged = entered === old?.settings[key];
    const own = isUnchanged ? ownBefore[key] : entered;
    return own ? [[key, own] as const] : [];
  });
  return Object.fromEntries(entries);
}

/** The earlier choice of collections to leave out, less those that now receive activities. */
function stillExcluded({ settings }: Connection, old?: Connection): string[] | undefined {
  const needed = [settings.activities, settings.deliverTo];
  return old && ownOf(old).excluded?.filter((id) => !needed.includes(id));
}

/** Records what the user changed as the connection's own. The rest goes on following the system level. */
export function withChoices(
  journal: JournalDb,
  connection: Connection,
  submitted: Submitted,
  collections: readonly Collection[],
  old?: Connection,
): Connection {
  const isChanged = submitted.excluded && !isSameSet(submitted.excluded, old?.excluded ?? []);
  const ownExcluded = isChanged ? connection.excluded : stillExcluded(connection, old);
  const excluded = excludedInForce(journal, connection, ownExcluded, collections);
  if (isChanged && !isSameSet(excluded, connection.excluded)) throw lockedError(EXCLUDED);
  const own = { settings: ownSettings(connection, submitted, old), excluded: ownExcluded };
  return { ...connection, excluded, own };
}

/** Brings every connection in line with the system level, which may have changed since last time. */
export function applySystemLevel(store: Store): void {
  const { journal, mirror } = store;
  for (const old of listConnections(journal)) {
    const own = ownOf(old);
    const collections = store.catalog().of(old.id);
    const settings = settingsInForce(journal, old.platform, own.settings);
    const excluded = excludedInForce(journal, old, own.excluded, collections);
    const connection = { ...old, own, settings, excluded };
    const keys = Object.keys({ ...settings, ...old.settings });
    const isRetuned = keys.some((key) => settings[key] !== old.settings[key]);
    if (isRetuned) updateSyncState(mirror, old.id, { describedAt: null });
    if (isRetuned || !isSameSet(excluded, old.excluded)) saveConnection(journal, connection);

    const leftOut = collections.filter((each) => !isMirrored(connection, each));
    const counts = leftOut.length > 0 ? recordCounts(mirror) : null;
    const unwanted = leftOut.filter(({ key }) => counts?.get(key));
    // While another process syncs this connection, the records wait for the next start.
    const release = unwanted.length > 0 ? store.tryLock(old.id) : null;
    if (!release) continue;
    try {
      for (const { key } of unwanted) forgetRecords(mirror, key);
      alignMirror(store);
    } finally {
      release();
    }
  }
}
