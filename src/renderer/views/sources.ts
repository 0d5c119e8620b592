import type { Field } from '../../domain/fields.ts';
import type { CollectionAddress, SourceView } from '../../engine/index.ts';

export function addressOf({ connectionId, collectionId }: CollectionAddress): CollectionAddress {
  return { connectionId, collectionId };
}

export function sourceAt(
  sources: readonly SourceView[],
  { connectionId, collectionId }: CollectionAddress,
): SourceView | undefined {
  return sources.find(
    (each) => each.connectionId === connectionId && each.collectionId === collectionId,
  );
}

export function offeredFields({ fields }: SourceView): Field[] {
  return fields.filter(({ hidden }) => !hidden);
}
