import { platformById } from '../../../connectors/registry.ts';
import { entriesOf, EVERY_COLLECTION, type Pack } from '../../../domain/packs/format.ts';

/** The setting that says who is connecting. It is each rep's own. */
export const OWN_USER = 'user';

/** A pack's settings for the connection itself, with its declared fields among them. */
export function connectionSettings({
  platform,
  connection,
  fields,
}: Pack): Readonly<Record<string, string>> {
  const settings = Object.fromEntries(entriesOf(connection).map(([key, v]) => [key, String(v)]));
  const declared = entriesOf(fields).flatMap(([collection, entry]) =>
    entriesOf(entry).flatMap(([name, { declare: type }]) =>
      type ? { collection: collection === EVERY_COLLECTION ? null : collection, name, type } : [],
    ),
  );
  if (declared.length === 0) return settings;
  return platformById(platform).declareFields?.(settings, declared) ?? settings;
}

/** Such a setting may be where credentials go, like an OAuth token endpoint. */
export function isAddress(key: string): boolean {
  return /url$/i.test(key);
}

export function addressOf(pack: Pack): string | null {
  return pack.url ?? platformById(pack.platform).defaultUrl;
}
