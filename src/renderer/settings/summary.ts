import type { Filters } from '../../domain/settings/declaration.ts';
import { wordsFor } from '../../domain/settings/text.ts';
import type { ConnectionView, SettingView } from '../../engine/index.ts';

/** A connection's collections, under the names that settings know them by. */
export function namedCollections(connection?: ConnectionView): {
  id: string;
  title: string;
  collectionId: string;
  builtIn: boolean;
  holdsDelivered: boolean;
}[] {
  return (connection?.collections ?? []).map(
    ({ ref, title, collectionId, builtIn, holdsDelivered }) => ({
      id: ref.slice(ref.indexOf('/') + 1),
      title,
      collectionId,
      builtIn,
      holdsDelivered,
    }),
  );
}

/** The value in words, for a setting whose control does not show it. */
export function summaryOf(setting: SettingView, connection?: ConnectionView): string | null {
  const { type, value } = setting;
  const titleOf = (name: string): string =>
    namedCollections(connection).find(({ id }) => id === name)?.title ?? name;
  if (type.is === 'switch' || type.is === 'choice' || (type.is === 'number' && type.usual))
    return null;
  // It needs the fields' labels, so it has a summary of its own.
  if (type.is === 'fields') return null;
  if (type.is === 'collections') {
    const titles = (value as readonly string[]).map(titleOf);
    return titles.length > 0 ? `All except ${titles.join(', ')}` : 'All collections';
  }
  if (type.is !== 'filters') return wordsFor(setting, value) || 'Not set';
  const lines = Object.entries(value as Filters).map(([name, rlx]) => `${titleOf(name)}: ${rlx}`);
  return lines.join('\n') || 'All records';
}
