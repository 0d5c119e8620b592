import type { Field } from '../../../domain/fields.ts';
import { EVERYTHING } from '../../../domain/query/condition.ts';
import { isLeftOut } from '../../../domain/query/left-out.ts';
import {
  ACTIVITY_SOURCES,
  defaultColumns,
  sourcesOf,
  type Source,
} from '../../../domain/query/source.ts';
import { defaultSort } from '../../../domain/query/view.ts';
import { listConnections } from '../../../store/journal/connections.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { scopeAt } from './queries.ts';
import type { RelationView, SourceView } from './views.ts';

function kindOf({ id, members }: Source): SourceView['kind'] {
  if (Object.values<string>(ACTIVITY_SOURCES).includes(id)) return 'activities';
  return members[0]?.collection.auxiliary ? 'auxiliary' : 'records';
}

function linksInto(from: Source, to: Source): Field[] {
  return from.fields.filter(
    ({ type, hidden, target }) => type === 'link' && !hidden && (target ?? to.id) === to.id,
  );
}

function relationsOf(source: Source, sources: readonly Source[]): RelationView[] {
  const where = EVERYTHING;
  const records = sources.filter((other) => kindOf(other) === 'records');
  const linked = records.flatMap((other) =>
    linksInto(source, other).map((field): RelationView => ({
      label: field.target ? field.label : `${field.label} (${other.title})`,
      collectionId: other.id,
      condition: { kind: 'linked', collection: other.id, field: field.id, where },
    })),
  );
  if (kindOf(source) !== 'records') return linked;
  const linking = records.flatMap((other) =>
    linksInto(other, source).map((field): RelationView => ({
      label: `${other.title} (${field.label})`,
      collectionId: other.id,
      condition: { kind: 'linking', collection: other.id, field: field.id, where },
    })),
  );
  const activities = (['logged', 'scheduled'] as const).flatMap((state) =>
    sources
      .filter(
        (other) => other.id === ACTIVITY_SOURCES[state] && linksInto(other, source).length > 0,
      )
      .map((other): RelationView => ({
        label: other.title,
        collectionId: other.id,
        condition: { kind: 'activity', state, where },
      })),
  );
  return [...activities, ...linked, ...linking];
}

/** Unlike the list of the same name, a platform's own collection also holds finished activities. */
function titleAmong(source: Source, sources: readonly Source[]): string {
  const open = sources.find(({ id }) => id === ACTIVITY_SOURCES.scheduled);
  const isNamesake =
    open?.title === source.title &&
    open.members.some(({ collection }) => collection.id === source.id);
  return isNamesake ? `${source.title} (with completed)` : source.title;
}

export function listSources(context: ReadContext): SourceView[] {
  return listConnections(context.store.journal).flatMap((connection) => {
    const scope = scopeAt(context, connection.id);
    const sources = sourcesOf(scope).filter((source) => !isLeftOut(source, scope));
    return sources.map((source) => ({
      connectionId: connection.id,
      collectionId: source.id,
      ref: `${connection.name}/${source.name}`,
      connectionName: connection.name,
      title: titleAmong(source, sources),
      kind: kindOf(source),
      fields: source.fields,
      defaultColumns: defaultColumns(source).map(({ id }) => id),
      defaultSort: defaultSort(source),
      relations: relationsOf(source, sources),
      hasMe: scope.me !== null,
    }));
  });
}
