import { collectionNamed, isCalled } from '../../../domain/collection-names.ts';
import type { Collection } from '../../../domain/collections.ts';
import type { Connection } from '../../../domain/connections.ts';
import { invalidInput } from '../../../domain/errors.ts';
import {
  schemaOf,
  type FieldLists,
  type Filters,
  type SettingValue,
} from '../../../domain/settings/declaration.ts';
import { parseMirrorFilter } from '../../../domain/settings/mirror-limit.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { scopeAt } from '../queries/queries.ts';
import { checkedLists, excludingAt } from './excluded-fields.ts';
import type { SettingView } from './listing.ts';

/** Collections are stored by id, which outlasts a rename. */
export function checkedValue(
  context: ReadContext,
  { key, type, value: inForce }: SettingView,
  given: unknown,
  connection?: Connection,
): SettingValue {
  if (type.is === 'secret') {
    if (typeof given === 'string' && given.trim() !== '') return given.trim();
    throw invalidInput(`${key} takes a secret that is not empty.`);
  }
  const { data, error } = schemaOf(type).safeParse(given);
  if (error) throw invalidInput(`${key} ${error.issues[0]?.message ?? 'does not take that'}.`);
  if (!connection || typeof data !== 'object') return data;
  if (type.is === 'fields')
    return checkedLists(excludingAt(context, connection.id), data as FieldLists);
  const scope = scopeAt(context, connection.id);
  const offered = scope.collections.filter(({ auxiliary }) => !auxiliary || type.is === 'filters');
  const called = (name: string): Collection => collectionNamed(offered, name);
  if (type.is === 'collections') return (data as string[]).map((name) => called(name).id);
  // The system file may name collections of other connections, and a caller may send those back.
  const isForeign = (name: string): boolean =>
    Object.hasOwn(inForce as Filters, name) &&
    !scope.collections.some((each) => isCalled(each, name));
  const filters = new Map(
    Object.entries(data as Filters)
      .filter(([name]) => !isForeign(name))
      .map(([name, rlx]) => [called(name), rlx.trim()]),
  );
  for (const [collection, rlx] of filters) parseMirrorFilter(rlx, collection, scope);
  return Object.fromEntries([...filters].flatMap(([{ id }, rlx]) => (rlx ? [[id, rlx]] : [])));
}
