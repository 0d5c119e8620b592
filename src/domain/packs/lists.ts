import { invalidInput } from '../errors.ts';
import { checkReport } from '../query/check.ts';
import { fieldNamed, sourceNamed } from '../query/naming.ts';
import { parseRlx } from '../query/rlx-parse.ts';
import { printRlx } from '../query/rlx-print.ts';
import { fieldIn, sourceIn, type Scope } from '../query/source.ts';
import { viewOf, type SavedContent, type SavedQuery } from '../query/view.ts';
import type { Attempt } from './attempt.ts';
import type { PackList } from './format.ts';

export function contentOfList(
  connectionId: string,
  { collection, where = '', search = '', columns = [], sort = [], groupBy = [], measure }: PackList,
  scope: Scope,
  attempt: Attempt,
): SavedContent {
  if (collection === undefined) throw invalidInput('A list needs a "collection".');
  const source = sourceNamed(scope, collection);
  const idOf = (name: string): string => fieldNamed(source, name).id;
  const view = {
    connectionId,
    collectionId: source.id,
    text: search,
    condition: parseRlx(where, source, scope),
    sort: sort.map(({ field, descending = false }) => ({ field: idOf(field), descending })),
    columns: columns.flatMap((name) => attempt('columns', () => idOf(name)) ?? []),
  };
  if (groupBy.length === 0) return { kind: 'view', view };
  const report = {
    view,
    groupBy: groupBy.map((each) => ({ ...each, field: idOf(each.field) })),
    measure: measure ? { ...measure, field: idOf(measure.field) } : ({ kind: 'count' } as const),
  };
  checkReport(report, source);
  return { kind: 'report', report };
}

export function listOfSaved(saved: SavedQuery, scope: Scope): PackList {
  const view = viewOf(saved);
  const source = sourceIn(scope, view.collectionId);
  const nameOf = (id: string): string => fieldIn(source, id).name;
  const named = <T extends { readonly field: string }>(each: T): T => ({
    ...each,
    field: nameOf(each.field),
  });
  const report = saved.kind === 'report' ? saved.report : undefined;
  return {
    caption: saved.name,
    collection: source.name,
    where: printRlx(view.condition, source, scope) || undefined,
    search: view.text || undefined,
    columns: view.columns.filter((id) => source.fields.some((f) => f.id === id)).map(nameOf),
    sort: view.sort.map(named),
    groupBy: report?.groupBy.map(named),
    measure: report && report.measure.kind !== 'count' ? named(report.measure) : undefined,
  };
}
