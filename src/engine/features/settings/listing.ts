import { isCalled } from '../../../domain/collection-names.ts';
import type { Connection } from '../../../domain/connections.ts';
import { toProblem } from '../../../domain/errors.ts';
import { uncountedWarning } from '../../../domain/logged-activities/delivery.ts';
import type { Declaration, Filters, SettingValue } from '../../../domain/settings/declaration.ts';
import { parseMirrorFilter } from '../../../domain/settings/mirror-limit.ts';
import { resolve, type Resolved } from '../../../domain/settings/resolve.ts';
import { textOf } from '../../../domain/settings/text.ts';
import { listConnections } from '../../../store/journal/connections.ts';
import type { JournalDb } from '../../../store/journal/tables.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { scopeAt } from '../queries/queries.ts';
import { excludingAt, namedLists } from './excluded-fields.ts';
import { declarationsFor, layersFor, systemLayers } from './layers.ts';

export interface SettingView extends Declaration, Resolved {
  /** Its value was set here: for this connection, or for all when none was asked about. */
  readonly canReset: boolean;
  /** What in its value does not fit this connection. For all connections, those locked at another. */
  readonly warning: string | null;
}

/** Shows collections by the names that people type, however they were stored. */
function withNames(
  context: ReadContext,
  connection: Connection,
  { type }: Declaration,
  value: SettingValue,
): Pick<SettingView, 'value' | 'warning'> {
  if (type.is === 'fields') {
    const excluding = excludingAt(context, connection.id);
    const problems = new Set(excluding.unmatched.map(({ problem }) => problem));
    return { value: namedLists(excluding), warning: [...problems].join(' ') || null };
  }
  if (type.is !== 'collections' && type.is !== 'filters') return { value, warning: null };
  const scope = scopeAt(context, connection.id);
  const warnings: string[] = [];
  const nameOf = (given: string, rlx = ''): string => {
    const collection = scope.collections.find((each) => isCalled(each, given));
    if (collection?.holdsLogged) warnings.push(uncountedWarning(collection.title));
    try {
      if (collection) parseMirrorFilter(rlx, collection, scope);
      else warnings.push(`${connection.name} has no collection called "${given}".`);
    } catch (error) {
      warnings.push(toProblem(error).message);
    }
    return collection?.name ?? given;
  };
  const named =
    type.is === 'collections'
      ? (value as readonly string[]).map((given) => nameOf(given))
      : Object.fromEntries(
          Object.entries(value as Filters).map(([given, rlx]) => [nameOf(given, rlx), rlx]),
        );
  return { value: named, warning: warnings.join(' ') || null };
}

/** A lock for one platform stands above the value for all connections. */
function platformLocks(journal: JournalDb, declared: Declaration, forAll: Resolved): string | null {
  if (declared.scope !== 'both') return null;
  const locks = listConnections(journal).flatMap(({ name, platform }) => {
    const { locked, value } = resolve(declared, systemLayers(journal, platform));
    const isShown = forAll.locked && textOf(value) === textOf(forAll.value);
    return locked && !isShown ? `at ${textOf(value)} for ${name}` : [];
  });
  return locks.length > 0 ? `${declared.label} is locked ${locks.join(', and ')}.` : null;
}

export function settingViews(context: ReadContext, connection?: Connection): SettingView[] {
  const { journal } = context.store;
  const layers = layersFor(journal, connection);
  return declarationsFor(journal, connection).map((declared) => {
    const resolved = resolve(declared, layers);
    const { level, forAll, value } = resolved;
    return {
      ...declared,
      ...resolved,
      canReset: level === 'workspace' || (level === 'personal' && !(connection && forAll)),
      warning: connection ? null : platformLocks(journal, declared, resolved),
      ...(connection && withNames(context, connection, declared, value)),
    };
  });
}
