import { platformById } from '../../../connectors/registry.ts';
import type { InputDeclaration } from '../../../domain/connections.ts';
import type { Pack } from '../../../domain/packs/format.ts';
import type { JournalDb } from '../../../store/journal/tables.ts';
import { systemValue } from '../settings/field-choices.ts';
import { addressOf, connectionSettings, isAddress, OWN_USER } from './connection-settings.ts';

export interface PackSummary extends Pick<Pack, 'alias' | 'version' | 'icon' | 'lineage'> {
  readonly title: string;
  /** What it names that the account lacks, and its settings that were not taken over. */
  readonly problems: readonly string[];
}

/** A pack that has been read, and what a rep needs to connect with it. */
export interface PackOffer {
  readonly pack: Pack;
  readonly title: string;
  readonly platformTitle: string;
  readonly credentialsHelp: string;
  /** Null when the rep has to enter one. */
  readonly url: string | null;
  /** The other addresses that credentials may be sent to. */
  readonly otherAddresses: readonly string[];
  readonly secrets: readonly InputDeclaration[];
  /** Those that are needed and the pack lacks, and the one that says who the rep is. */
  readonly settings: readonly InputDeclaration[];
  /** Neither the pack nor a lock in the system file decides which fields stay off the laptop. */
  readonly leavesOutSensitive: boolean;
}

export function summaryOf(pack: Pack, problems: readonly string[]): PackSummary {
  const { alias, title = alias, version, icon, lineage } = pack;
  return { alias, title, version, icon, lineage, problems };
}

export function offerOf(journal: JournalDb, pack: Pack): PackOffer {
  const platform = platformById(pack.platform);
  const given = connectionSettings(pack);
  return {
    pack,
    title: pack.title ?? pack.alias,
    platformTitle: platform.title,
    credentialsHelp: platform.credentialsHelp,
    url: addressOf(pack),
    leavesOutSensitive:
      !pack.workspace?.excludedFields && !systemValue(journal, pack.platform).locked,
    otherAddresses: Object.entries(given).flatMap(([key, value]) => (isAddress(key) ? value : [])),
    secrets: platform.secrets.map((input) => {
      const { caption = input.label, help = input.help } = pack.secrets?.[input.key] ?? {};
      return { ...input, label: caption, help };
    }),
    settings: platform.settings.filter(
      ({ key, optional, default: start }) =>
        !given[key] && (key === OWN_USER || (!optional && start === undefined)),
    ),
  };
}
