import { isDeepStrictEqual } from 'node:util';
import { platformById } from '../../../connectors/registry.ts';
import { entriesOf, type Pack } from '../../../domain/packs/format.ts';
import type { PackSettings } from '../../../domain/settings/registry.ts';
import { listConnections, savedSchema } from '../../../store/journal/connections.ts';
import {
  installedPack,
  saveInstalledPack,
  type InstalledPack,
} from '../../../store/journal/packs.ts';
import { storeSchema, type Store } from '../../../store/store.ts';
import { savePackSettings, variablesOf } from '../settings/layers.ts';

/** A secret that is one of the platform's credentials is asked for when connecting instead. */
function declaredBy({ platform, variables, secrets }: Pack): PackSettings {
  const credentials = platformById(platform).secrets.map(({ key }) => key);
  return {
    variables: entriesOf(variables).map(([name, { caption, help, default: start = '' }]) => ({
      name,
      label: caption,
      help,
      default: start,
    })),
    secrets: entriesOf(secrets)
      .filter(([name]) => !credentials.includes(name))
      .map(([name, { caption, help }]) => ({ name, label: caption, help })),
  };
}

/** Puts a pack in force, or none. It needs no network, since the journal has the platform's schema. */
export function installPack(
  store: Store,
  connectionId: string,
  next: Omit<InstalledPack, 'variables'> | null,
): void {
  const { journal } = store;
  journal.transaction(() => {
    const declared = next ? declaredBy(next.pack) : { variables: [], secrets: [] };
    savePackSettings(journal, connectionId, declared);
    const variables = variablesOf(journal, connectionId);
    saveInstalledPack(journal, connectionId, next && { ...next, variables });
  });
  const described = savedSchema(journal, connectionId);
  if (described) storeSchema(store, connectionId, described);
}

/** Applies again each pack whose variables changed, at whichever level. True if there was one. */
export function followVariables(store: Store): boolean {
  const { journal } = store;
  const behind = listConnections(journal).flatMap(({ id }) => {
    const installed = installedPack(journal, id);
    const isCurrent = isDeepStrictEqual(installed?.variables, variablesOf(journal, id));
    return installed && !isCurrent ? [{ id, installed }] : [];
  });
  for (const { id, installed } of behind) installPack(store, id, installed);
  return behind.length > 0;
}
