import { slice, type Sequence } from '../../kit/sequence.ts';
import type { Business } from '../data/business.ts';
import { refuse } from './errors.ts';

export function paged<T>(
  { maxPageSize }: Business,
  request: { readonly url: string },
  items: Sequence<T>,
  show: (item: T) => unknown,
): Response {
  const url = new URL(request.url);
  const asked = Number(url.searchParams.get('page_size'));
  const size = Math.min(Number.isInteger(asked) && asked > 0 ? asked : 100, maxPageSize);
  const page = Number(url.searchParams.get('page') ?? 1);
  const last = Math.max(1, Math.ceil(items.length / size));
  if (!Number.isInteger(page) || page < 1 || page > last) refuse(404, { detail: 'Invalid page.' });
  const link = (to: number): string | null => {
    url.searchParams.set('page', String(to));
    return to >= 1 && to <= last ? url.href : null;
  };
  return Response.json({
    count: items.length,
    next: link(page + 1),
    previous: link(page - 1),
    results: slice(items, (page - 1) * size, page * size).map(show),
    errors: null,
  });
}
