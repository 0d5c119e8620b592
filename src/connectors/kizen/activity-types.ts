import type { ActivityType } from '../../domain/collections.ts';
import type { HttpClient } from '../http/client.ts';
import { isObject, toText } from '../wire-values.ts';
import { objectAt } from './fields.ts';
import { readAllPages } from './paging.ts';
import { anyRow, isLive, type Row } from './resource.ts';

export async function readTypeRows(http: HttpClient): Promise<Row[]> {
  const request = { path: '/activities', query: { show_no_objects_associated: true } };
  return (await readAllPages(http, request, anyRow)).filter(isLive);
}

/** A listed row lacks the type's objects. It is then left to Kizen to judge the links. */
export function toActivityType(row: Row): ActivityType {
  const name = toText(row.api_name) ?? row.id;
  const type = { id: row.id, name, label: toText(row.name) ?? name };
  if (row.association_mode === 'no_objects_associated') return { ...type, linkable: [] };
  if (!Array.isArray(row.associated_objects)) return type;

  const objects = row.associated_objects.filter(isObject);
  const idsOf = (links: typeof objects): string[] =>
    links.flatMap((link) => toText(objectAt(link, 'custom_object').id) ?? []);
  const requiredLinks = idsOf(objects.filter((link) => link.is_required === true));
  return {
    ...type,
    ...(row.association_mode === 'selected_objects_associated' && { linkable: idsOf(objects) }),
    ...(requiredLinks.length > 0 && { requiredLinks }),
  };
}
