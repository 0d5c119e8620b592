import { platformById } from '../../../connectors/registry.ts';
import { entriesOf, EVERY_COLLECTION, type Pack } from '../../../domain/packs/format.ts';

/** The setting of a platform that takes declared fields. */
export const DECLARED_FIELDS = 'fields';

/** The setting that says who is connecting. It is each rep's own. */
export const OWN_USER = 'user';

/** A pack's settings for the connection itself, with its declared fields among them. */
export function connectionSettings({ connection, fields }: Pack): Record<string, string> {
  const settings = Object.fromEntries(entriesOf(connection).map(([key, v]) => [key, String(v)]));
  const declared = entriesOf(fields).flatMap(([collection, entry]) =>
    entriesOf(entry).flatMap(([name, { declare }]) => {
      const owner = collection === EVERY_COLLECTION ? '' : `${collection}.`;
      return declare ? `${owner}${name}: ${declare}` : [];
    }),
  );
  if (declared.length === 0) return settings;
  const given = (settings[DECLARED_FIELDS] ?? '').split(/[;\n]/).filter((each) => each.trim());
  const byName = [...given, ...declared].map(
    (each) => [each.split(':')[0]?.trim(), each.trim()] as const,
  );
  return { ...settings, [DECLARED_FIELDS]: [...new Map(byName).values()].join('; ') };
}

/** Such a setting may be where credentials go, like an OAuth token endpoint. */
export function isAddress(key: string): boolean {
  return /url$/i.test(key);
}

export function addressOf(pack: Pack): string | null {
  return pack.url ?? platformById(pack.platform).defaultUrl;
}
