import type { ConnectorContext, DeclaredField } from '../connector.ts';

type Settings = ConnectorContext['settings'];

/** Writes a pack's fields into the `fields` setting. They replace declarations of the same name. */
export function declareFields(settings: Settings, fields: readonly DeclaredField[]): Settings {
  const given = (settings.fields ?? '').split(/[;\n]/).filter((each) => each.trim());
  const declared = fields.map(({ collection, name, type }) =>
    collection === null ? `${name}: ${type}` : `${collection}.${name}: ${type}`,
  );
  const byName = new Map(
    [...given, ...declared].map((each) => [each.split(':')[0]?.trim(), each.trim()]),
  );
  return { ...settings, fields: [...byName.values()].join('; ') };
}
