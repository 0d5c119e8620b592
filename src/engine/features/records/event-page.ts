import { fieldById, type Collection } from '../../../domain/collections.ts';
import { isLocalId } from '../../../domain/outbox.ts';
import { refsOf, type Ref, type Values } from '../../../domain/values.ts';

interface EventRecord {
  readonly collection: Collection;
  readonly id: string;
  readonly values: Values;
}

function filled(template: string | undefined, id: string | undefined): string | undefined {
  return id === undefined || isLocalId(id)
    ? undefined
    : template?.replace('{id}', encodeURIComponent(id));
}

/** An event's page on the platform: its own, or else that of a record it links to. */
export function eventPage(
  { collection, id, values }: EventRecord,
  links: readonly Ref[],
  find: (collectionId: string) => Collection | undefined,
): string | null {
  if (collection.webUrl) return filled(collection.webUrl, id) ?? null;
  if (!collection.webQuery && !collection.logForm) return null;
  const page = links.map((ref) => filled(find(ref.collection ?? '')?.webUrl, ref.id)).find(Boolean);
  // A logged activity that is still to be entered opens on the activity that it completes.
  const completes = isLocalId(id)
    ? fieldById(collection, collection.logForm?.completes)
    : undefined;
  const query = completes
    ? filled(find(completes.target ?? '')?.webQuery, refsOf(values[completes.id])[0]?.id)
    : filled(collection.webQuery, id);
  if (page) return query ? `${page}?${query}` : page;
  return (completes && collection.logForm?.webUrl) ?? null;
}
