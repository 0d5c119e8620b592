import type { ConnectionView, EngineApi } from '../engine/index.ts';

/** One collection's fields that look sensitive, and would be stored. */
interface SensitiveFields {
  readonly collection: string;
  readonly fields: readonly string[];
  /** What leaves them out. Null where the administrator has locked the setting. */
  readonly command: string | null;
}

/** Names come from the platform, and must stay text when the line is pasted into a shell. */
function quoted(text: string): string {
  if (/^\w[\w,.:-]*$/.test(text)) return text;
  return /^[\p{L}\p{N} _,.:()#'/-]*$/u.test(text)
    ? `"${text}"`
    : `'${text.replaceAll("'", `'\\''`)}'`;
}

export async function sensitiveFieldsOf(
  api: EngineApi,
  { id, name }: ConnectionView,
): Promise<SensitiveFields[]> {
  const { fields, unmatched, locked } = await api.listFieldChoices({ connectionId: id });
  const kept = fields.filter(({ isSuggested, isExcluded }) => isSuggested && !isExcluded);
  return [...new Set(kept.map(({ collectionName }) => collectionName))].map((collection) => {
    const own = fields.filter(({ collectionName }) => collectionName === collection);
    // The command replaces the collection's list, so it repeats what is left out already.
    const all = own
      .filter(({ isSuggested, isExcluded }) => isSuggested || isExcluded)
      .map((field) => field.name)
      .concat(Object.hasOwn(unmatched, collection) ? (unmatched[collection] ?? []) : []);
    const place = `--connection ${quoted(name)} --collection ${quoted(collection)}`;
    return {
      collection,
      fields: own.filter((field) => kept.includes(field)).map(({ label }) => label),
      command: locked ? null : `satchel settings set excludedFields ${quoted(all.join())} ${place}`,
    };
  });
}

export function sensitiveLines(all: readonly SensitiveFields[]): string[] {
  if (all.length === 0) return [];
  const named = all.map(({ collection, fields }) => `${fields.join(', ')} in ${collection}`);
  const commands = all.flatMap(({ command }) => (command ? `  ${command}` : []));
  return [
    `These fields look sensitive: ${named.join('; ')}.`,
    commands.length > 0
      ? 'To keep them off this computer, run this before the first sync:'
      : 'Your administrator decides which fields stay off this computer.',
    ...commands,
  ];
}
